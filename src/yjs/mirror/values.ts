import * as Y from 'yjs';
import { MISSING } from '../../contracts.js';
import { reconcile } from '../../nested/reconcile.js';
import { counterFor, freshName, GROUP, isShareKey, malformed, MODEL, NAME } from '../format.js';
import { positionKey, shareKey, slotIn, zeroOf, type YMap } from '../format.js';
import type { Plan } from '../plan.js';
import type { Branch, Fault, Slots, Tree } from './branch.js';

/** Stands for a value that could not be read. A state that holds it is never handed out. */
const UNREADABLE = Symbol('unreadable');

/** The values in the slots of one Y.Map. Most have only leaves, so the tables are made on demand. */
export class Values implements Slots {
  #children: Map<string, Branch> | undefined;
  #texts: Map<string, Y.Text> | undefined;
  /** The keys of each counter's shares. */
  #shares: Map<string, Set<string>> | undefined;
  #faults: Map<string, Fault> | undefined;

  constructor(
    private readonly tree: Tree,
    readonly type: YMap,
  ) {}

  childAt(slot: string): Branch | undefined {
    return this.#children?.get(slot);
  }

  /** Takes note of a key that has come, gone or changed, and returns its slot. */
  notice(key: string): string | undefined {
    const slot = slotIn(key);
    if (!isShareKey(key)) return slot;
    const shares = (this.#shares ??= new Map()).get(slot) ?? new Set();
    if (this.type.has(key)) shares.add(key);
    else shares.delete(key);
    if (shares.size > 0) this.#shares.set(slot!, shares);
    else this.#shares.delete(slot!);
    return slot;
  }

  read(slot: string, old: unknown, owner: Branch): unknown {
    const stored = this.type.get(slot);
    const child = this.childAt(slot);
    if (child && old !== MISSING && child === this.tree.branches.get(stored)) {
      child.parent = owner;
      return child.refresh(old);
    }
    const last = child?.type ?? this.#texts?.get(slot);
    const isBeaten = last !== undefined && isRivalOf(stored, last._item!);
    // An equal value loses nothing, unless it has counts that would have added up.
    const losesCounts = isBeaten && child !== undefined && holdsCounts(child);
    this.forget(slot);
    this.pardon(slot);
    try {
      const fresh = this.#decode(stored, slot, owner);
      if (old === MISSING) return fresh;
      const value = reconcile(old, fresh);
      if (isBeaten && (value !== old || losesCounts)) {
        this.tree.losses.push({ branch: owner, slot, value: old });
      }
      return value;
    } catch (cause) {
      this.forget(slot);
      this.blame({ branch: owner, slot, cause });
      return UNREADABLE;
    }
  }

  write(slot: string, plan: Plan, owner: Branch): void {
    const { type } = this;
    if (plan.kind === 'counter') return this.#countTo(plan.total, slot, owner);
    this.#clear(slot);
    switch (plan.kind) {
      case 'leaf':
        return void type.set(slot, plan.leaf);
      case 'text':
        return void (this.#texts ??= new Map()).set(slot, type.set(slot, new Y.Text(plan.text)));
      case 'container': {
        const map = type.set(slot, new Y.Map<unknown>());
        if (plan.model !== undefined) map.set(MODEL, plan.model);
        if (plan.group !== undefined) {
          map.set(GROUP, plan.group);
          map.set(NAME, freshName(this.tree.doc));
        }
        this.#open(map, slot, owner).insert(plan.parts);
      }
    }
  }

  delete(slot: string): void {
    this.#clear(slot);
    this.type.delete(slot);
    this.type.delete(positionKey(slot));
  }

  hasCounts(): boolean {
    return !!this.#shares?.size || [...(this.#children?.values() ?? [])].some(holdsCounts);
  }

  /** Lets go of what was read from a slot. */
  forget(slot: string, erase = false): void {
    this.#texts?.delete(slot);
    const child = this.childAt(slot);
    if (child === undefined) return;
    this.#children!.delete(slot);
    this.tree.branches.delete(child.type);
    child.shelf.close(erase);
  }

  forgetAll(erase: boolean): void {
    for (const slot of this.#children?.keys() ?? []) this.forget(slot, erase);
    for (const slot of this.#faults?.keys() ?? []) this.pardon(slot);
  }

  blame(fault: Fault): void {
    this.pardon(fault.slot);
    (this.#faults ??= new Map()).set(fault.slot, fault);
    this.tree.faults.add(fault);
  }

  hasFault(slot: string): boolean {
    return this.#faults?.has(slot) ?? false;
  }

  pardon(slot: string): void {
    const fault = this.#faults?.get(slot);
    if (fault === undefined) return;
    this.#faults!.delete(slot);
    this.tree.faults.delete(fault);
  }

  #decode(stored: unknown, slot: string, owner: Branch): unknown {
    if (stored instanceof Y.Map) return this.#open(stored, slot, owner).read();
    if (stored instanceof Y.Text) {
      (this.#texts ??= new Map()).set(slot, stored);
      return textIn(stored);
    }
    const zero = zeroOf(stored);
    return zero === undefined ? this.tree.encoding.valueOf(stored) : this.#total(slot, zero);
  }

  #open(type: YMap, slot: string, owner: Branch): Branch {
    const child = this.tree.open(type, owner, slot);
    (this.#children ??= new Map()).set(slot, child);
    return child;
  }

  #clear(slot: string): void {
    this.forget(slot, true);
    this.pardon(slot);
    for (const key of this.#shares?.get(slot) ?? []) this.type.delete(key);
    this.#shares?.delete(slot);
  }

  // These two work on bigints as they do on numbers.

  #total(slot: string, zero: number): number {
    let total = zero;
    // In one order everywhere, because the order changes how a sum is rounded.
    for (const key of [...(this.#shares?.get(slot) ?? [])].sort()) {
      const share = this.tree.encoding.valueOf(this.type.get(key));
      if (typeof share !== typeof zero) throw malformed(share, `a ${typeof zero} in a counter`);
      total += share as number;
    }
    return total;
  }

  #countTo(leaf: unknown, slot: string, owner: Branch): void {
    const { type } = this;
    const { doc, encoding } = this.tree;
    const total = encoding.valueOf(leaf) as number;
    if (typeof zeroOf(type.get(slot)) !== typeof total || this.hasFault(slot)) {
      this.#clear(slot);
      type.set(slot, counterFor(total));
    }
    const zero = zeroOf(type.get(slot))!;
    const gain = total - this.#total(slot, zero);
    if (gain === zero) return;
    const key = shareKey(slot, doc);
    const share = type.has(key) ? (encoding.valueOf(type.get(key)) as number) : zero;
    type.set(key, encoding.leafOf(share + gain));
    this.notice(key);
    const error = Math.abs(Number(this.#total(slot, zero) - total));
    if (error === 0) return;
    // The sum that everyone reads is not quite the one that was meant. If that is more than
    // rounding, the shares are too large for it, and the counter starts again.
    if (error < Math.max(Math.abs(total), 1) * 1e-9) return owner.markStale(slot);
    this.#clear(slot);
    this.#countTo(leaf, slot, owner);
  }
}

/** The items of a movable container do not count, as they lie in the pool. */
function holdsCounts({ type, shelf: { values } }: Branch): boolean {
  return values.type === type && values.hasCounts();
}

/** Whether a stored value is a Yjs type whose writer had not seen the `last` write to its key. */
function isRivalOf(stored: unknown, { id: last }: Y.Item): boolean {
  if (!(stored instanceof Y.AbstractType)) return false;
  const { store } = stored.doc!;
  for (let id: Y.ID | null = stored._item!.id; id; id = Y.getItem(store, id).origin) {
    if (id.client === last.client && id.clock >= last.clock) return false;
  }
  return true;
}

function textIn(type: Y.Text): string {
  const text = type.toString();
  if (text.length === type.length) return text;
  throw new TypeError('expected plain text, but the Y.Text has something embedded in it.');
}
