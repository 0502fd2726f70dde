// The mirror has a branch for each container in the document. A branch holds no values: those are
// in the state alone. It makes its next value from its last one and the slots that have gone stale.

import type * as Y from 'yjs';
import type { Container } from '../../containers/container.js';
import { MISSING } from '../../contracts.js';
import { tagOf, type Encoding, type YMap } from '../format.js';
import type { Order, Placed } from '../order.js';
import type { Part, Plan } from '../plan.js';
import type { Position } from '../positions.js';

/** What the branches of one state have in common. */
export interface Tree {
  readonly doc: Y.Doc;
  readonly encoding: Encoding;
  readonly branches: Map<unknown, Branch>;
  readonly faults: Set<Fault>;
  readonly losses: Loss[];
  /** Makes the branch for a Y.Map, without reading its entries. */
  open(type: YMap, parent: Branch, slot: string): Branch;
}

/** An entry that could not be read. */
export interface Fault {
  readonly branch: Branch;
  readonly slot: string;
  readonly cause: unknown;
}

/** A container or a text that has given way to one that another client created at the same time. */
export interface Loss {
  readonly branch: Branch;
  readonly slot: string;
  readonly value: unknown;
}

/** The values in the slots of one Y.Map. */
export interface Slots {
  readonly type: YMap;
  childAt(slot: string): Branch | undefined;
  /** The value in a slot, sharing what it can with the `old` one, which may be `MISSING`. */
  read(slot: string, old: unknown, owner: Branch): unknown;
  write(slot: string, plan: Plan, owner: Branch): void;
  /** Whether a counter here or further down had any share when it was last read. */
  hasCounts(): boolean;
  blame(fault: Fault): void;
  hasFault(slot: string): boolean;
}

/** Where a branch keeps its entries: in its own Y.Map, or in the pool if they are movable. */
export interface Shelf {
  readonly values: Slots;
  /** The slots that the document has for this branch. */
  scan(): Iterable<string>;
  /** Takes note of a key of the branch's Y.Map that has changed, and returns its slot. */
  notice(key: string): string | undefined;
  /** Whether the document has an entry for a branch that keeps no order. */
  has(slot: string): boolean;
  /** Where the document has an entry, if it has it in this branch. */
  positionOf(slot: string, owner: Branch): Position | undefined;
  /** The name that is part of a slot. */
  nameIn(slot: string): string;
  /** A free slot for a new entry. */
  slotFor(part: Part, owner: Branch): string;
  store(placed: Placed): void;
  erase(slot: string): void;
  /** Whether a new entry is one that this write has erased elsewhere, and so has its value already. */
  keep?(slot: string): boolean;
  /** The last value of an entry that has come from another branch, or else `MISSING`. */
  receive(slot: string): unknown;
  /** Lets go of an entry that has left the value. */
  release(slot: string): void;
  /** Lets go of all. With `erase`, also deletes what Yjs would not delete along with the branch. */
  close(erase: boolean): void;
}

export abstract class Branch {
  parent: Branch | undefined;
  /** Its slot in its parent. */
  slot = '';
  #stale: Set<string> | undefined;

  constructor(
    readonly tree: Tree,
    readonly type: YMap,
    readonly shelf: Shelf,
    readonly container: Container,
    /** Its value when it is empty. */
    protected readonly model: unknown,
    /** The slots of its value, if the container keeps an order. */
    readonly order: Order | undefined,
  ) {}

  /** The slot of a key or an index that the value has. */
  abstract slotAt(step: unknown): string;
  /** The key or the index for a slot. */
  abstract stepOf(slot: string): unknown;
  /** The value with these slots read anew. */
  protected abstract update(old: unknown, slots: Iterable<string>): unknown;
  /** Is told of a slot that a local write brings into the value. */
  protected enter(_slot: string): void {}
  /** Is told of a slot that a local write takes out of the value. */
  protected leave(_slot: string): void {}

  /** The value of a branch that has just been opened. */
  read(): unknown {
    return this.update(this.model, this.shelf.scan());
  }

  /** The next value, which shares with the last all that is not stale. */
  refresh(old: unknown): unknown {
    const stale = this.#stale;
    this.#stale = undefined;
    return stale ? this.update(old, stale) : old;
  }

  markStale(slot: string): void {
    (this.#stale ??= new Set()).add(slot);
    this.parent?.markStale(this.slot);
  }

  /** The steps from the top of the tree. */
  path(): unknown[] {
    return this.parent ? [...this.parent.path(), this.parent.stepOf(this.slot)] : [];
  }

  /** The value of an entry, or `MISSING`, given the value of the whole tree. */
  valueAt(slot: string, top: unknown): unknown {
    if (this.order && !this.order.has(slot)) return MISSING;
    const value = this.parent ? this.parent.valueAt(this.slot, top) : top;
    return value === MISSING ? MISSING : this.container.get(value, this.stepOf(slot));
  }

  /** Writes new entries, by default at the end, and returns their slots. */
  insert(parts: readonly Part[], index = this.order?.size ?? 0): string[] {
    const slots = parts.map((part) => {
      const slot = this.shelf.slotFor(part, this);
      if (!this.shelf.keep?.(slot)) this.shelf.values.write(slot, part.plan, this);
      this.enter(slot);
      return slot;
    });
    this.#place(slots, index);
    return slots;
  }

  remove(slot: string): void {
    if (this.order) this.takeOut(this.order.indexOf(slot));
    else this.leave(slot);
    this.shelf.erase(slot);
  }

  /** Begins a move, and returns the slot of what moves. */
  takeOut(index: number): string {
    const [slot] = this.order!.remove(index);
    this.leave(slot);
    return slot;
  }

  /** Ends a move that began in this branch, or in another that keeps its entries in the pool. */
  takeIn(slot: string, index: number): void {
    const child = this.shelf.values.childAt(slot);
    if (child) child.parent = this;
    this.enter(slot);
    this.#place([slot], index);
  }

  #place(slots: readonly string[], index: number): void {
    if (this.order === undefined || slots.length === 0) return;
    for (const placed of this.order.insert(index, slots, tagOf(this.tree.doc))) {
      this.shelf.store(placed);
    }
  }
}
