// The items of all movable lists lie in one Y.Map, each with a place that names its list. So a move
// writes the place alone, and keeps the item and what others are doing to it.

import { MISSING } from '../../contracts.js';
import { freshName, malformed, positionKey, type YMap } from '../format.js';
import type { Placed } from '../order.js';
import { hasArrived, isWaiting } from '../pending.js';
import type { Part } from '../plan.js';
import { positionFrom, type Position } from '../positions.js';
import type { Branch, Shelf, Tree } from './branch.js';
import { Values } from './values.js';

type Spot = readonly [list: string, position: Position];

/** Where an item is, and where it was before it came to that list. */
type Place = readonly [now: Spot, before?: Spot];

function placeFrom(stored: unknown): Place | undefined {
  if (stored === undefined) return undefined;
  const isSpot = (spot: unknown) =>
    Array.isArray(spot) && typeof spot[0] === 'string' && positionFrom(spot[1]);
  if (Array.isArray(stored) && stored.length > 0 && stored.every(isSpot)) return stored as never;
  throw malformed(stored, 'a list and a position as the place of an item');
}

export class Pool {
  readonly values: Values;
  /** The lists that are in the state, by name. */
  readonly lists = new Map<string, Branch>();
  /** The last values of items that have left their lists, until another list takes them. */
  readonly inTransit = new Map<string, unknown>();
  /** The items whose lists may not be in the state, and where each was last seen. */
  readonly #strays = new Map<string, Spot | undefined>();
  /** The items of this write that found their slot taken. */
  readonly #displaced: { owner: Branch; part: Part; wanted: string; slot: string }[] = [];
  /** The slots of the items that are being inserted, until they have a place. */
  readonly #unplaced = new Set<string>();
  /** The items that this write has taken out. They are deleted at its end, as they may turn up again. */
  readonly #dropped = new Set<string>();
  /** Those that have turned up again in this round of the write, and in the rounds before. */
  readonly #kept = new Set<string>();
  readonly #keptBefore = new Set<string>();
  readonly #places = new Map<string, Place>();
  readonly #members = new Map<string, Set<string>>();

  constructor(
    private readonly tree: Tree,
    readonly type: YMap,
    private readonly top: Branch,
  ) {
    this.values = new Values(tree, type);
    for (const key of type.keys()) this.notice(key, MISSING);
  }

  spotOf(slot: string): Spot | undefined {
    return this.#places.get(slot)?.[0];
  }

  membersOf(list: string): Iterable<string> {
    return this.#members.get(list) ?? [];
  }

  /** The items of a list that is being read, which come back with it if they were dropped with it. */
  scan(list: string): Iterable<string> {
    for (const slot of this.membersOf(list)) this.#dropped.delete(slot);
    return this.membersOf(list);
  }

  /** Takes note that a key has changed, given the last value of the whole tree. */
  notice(key: string, top: unknown): void {
    const slot = this.values.notice(key);
    if (slot === undefined) return;
    const was = this.spotOf(slot);
    this.#file(slot, this.#storedPlace(slot));
    const now = this.spotOf(slot);
    const [source, target] = [was, now].map((spot) => spot && this.lists.get(spot[0]));
    source?.markStale(slot);
    target?.markStale(slot);
    if (source && source !== target && !this.inTransit.has(slot)) {
      this.inTransit.set(slot, source.valueAt(slot, top));
    }
    if (now && was?.[0] !== now[0]) this.#strays.set(slot, was);
  }

  put(slot: string, spot: Spot): void {
    const [was, earlier] = this.#places.get(slot) ?? [];
    const before = was?.[0] === spot[0] ? earlier : was;
    const place: Place = before ? [spot, before] : [spot];
    this.type.set(positionKey(slot), place);
    this.#file(slot, place);
    this.#unplaced.delete(slot);
  }

  drop(slot: string): void {
    this.values.forget(slot, true);
    this.#dropped.add(slot);
    this.#kept.delete(slot);
  }

  /** Takes back a dropped item as it is, if the slot has one. Only once, so that the rounds end. */
  keep(slot: string): boolean {
    const isKept = this.#dropped.delete(slot) && !this.#keptBefore.has(slot);
    if (isKept) this.#kept.add(slot);
    return isKept;
  }

  slotFor(part: Part, group: string, owner: Branch): string {
    const wanted = `${group} ${part.name}`;
    if (part.name !== undefined && this.#isFree(wanted)) {
      this.#unplaced.add(wanted);
      return wanted;
    }
    const slot = `~${freshName(this.tree.doc)} ${part.name ?? ''}`;
    if (part.name !== undefined) this.#displaced.push({ owner, part, wanted, slot });
    return slot;
  }

  /**
   * Ends a round of a write. An item that goes to a new list may be added there before it is dropped
   * here, so it is added again under its own name. Returns whether any item was kept. Those are to
   * be read again, as they still hold what they did before the write.
   */
  endRound(): boolean {
    for (const { owner, part, wanted, slot } of this.#displaced) {
      if (!this.#isFree(wanted) || this.#dropped.has(slot)) continue;
      const index = owner.order!.indexOf(slot);
      owner.remove(slot);
      owner.insert([part], index);
    }
    this.#displaced.length = 0;
    const hasKept = this.#kept.size > 0;
    for (const slot of this.#kept) {
      this.lists.get(this.spotOf(slot)![0])!.markStale(slot);
      this.#keptBefore.add(slot);
    }
    if (hasKept) this.#kept.clear();
    return hasKept;
  }

  endWrite(): void {
    if (this.#dropped.size + this.#keptBefore.size === 0) return;
    for (const slot of this.#dropped) {
      this.#file(slot, undefined);
      this.values.delete(slot);
    }
    this.#dropped.clear();
    this.#keptBefore.clear();
  }

  /** Lets go of an item whose list has left the state. */
  strand(slot: string): void {
    this.values.forget(slot);
    this.values.pardon(slot);
    if (!this.#strays.has(slot)) this.#strays.set(slot, undefined);
  }

  /** Ends a refresh: lets go of the items that no list took. */
  settle(): void {
    for (const slot of this.inTransit.keys()) this.values.forget(slot);
    this.inTransit.clear();
  }

  /**
   * The writes that bring back each item that was moved to a list as someone deleted that list, or
   * moved the list into the item. Each is given once.
   */
  takeRescues(): [key: string, place: Place][] {
    const { doc } = this.tree;
    const rescues: [string, Place][] = [];
    // While updates are missing, a list may only seem to be gone.
    if (isWaiting(doc)) return rescues;
    for (const [slot, lastSeen] of this.#strays) {
      const [now, before] = this.#places.get(slot) ?? [];
      const isLost = now !== undefined && !this.lists.has(now[0]);
      if (isLost && !hasArrived(now[0], doc)) continue;
      this.#strays.delete(slot);
      const refuge = isLost && [lastSeen, before].find((spot) => spot && this.lists.has(spot[0]));
      if (refuge) rescues.push([positionKey(slot), [refuge]]);
    }
    return rescues;
  }

  /** What a slot has is of no use if no list in the state has it. */
  #isFree(slot: string): boolean {
    if (this.#dropped.has(slot)) return true;
    const spot = this.spotOf(slot);
    return !this.#unplaced.has(slot) && !(spot && this.lists.has(spot[0]));
  }

  #storedPlace(slot: string): Place | undefined {
    try {
      this.values.pardon(slot);
      return this.type.has(slot) ? placeFrom(this.type.get(positionKey(slot))) : undefined;
    } catch (cause) {
      this.values.blame({ branch: this.top, slot, cause });
      return undefined;
    }
  }

  #file(slot: string, place: Place | undefined): void {
    const [was, now] = [this.spotOf(slot)?.[0], place?.[0][0]];
    if (place) this.#places.set(slot, place);
    else this.#places.delete(slot);
    if (was === now) return;
    if (was !== undefined) {
      const others = this.#members.get(was)!;
      others.delete(slot);
      if (others.size === 0) this.#members.delete(was);
    }
    if (now !== undefined) this.#members.set(now, (this.#members.get(now) ?? new Set()).add(slot));
  }
}

/** Keeps a container's entries in the pool. */
export class PooledShelf implements Shelf {
  readonly values: Values;

  constructor(
    private readonly pool: Pool,
    private readonly group: string,
    readonly name: string,
  ) {
    this.values = pool.values;
  }

  scan(): Iterable<string> {
    return this.pool.scan(this.name);
  }

  notice(): undefined {}

  has(slot: string): boolean {
    return this.pool.spotOf(slot)?.[0] === this.name;
  }

  positionOf(slot: string): Position | undefined {
    return this.has(slot) ? this.pool.spotOf(slot)![1] : undefined;
  }

  nameIn(slot: string): string {
    return slot.slice(slot.indexOf(' ') + 1);
  }

  slotFor(part: Part, owner: Branch): string {
    return this.pool.slotFor(part, this.group, owner);
  }

  store({ slot, position }: Placed): void {
    this.pool.put(slot, [this.name, position]);
  }

  erase(slot: string): void {
    this.pool.drop(slot);
  }

  keep(slot: string): boolean {
    return this.pool.keep(slot);
  }

  receive(slot: string): unknown {
    const { inTransit } = this.pool;
    const value = inTransit.has(slot) ? inTransit.get(slot) : MISSING;
    inTransit.delete(slot);
    return value;
  }

  release(slot: string): void {
    // If it has gone elsewhere, another list may have taken it, or may yet.
    if (this.has(slot)) this.values.forget(slot);
  }

  close(erase: boolean): void {
    const { pool, name } = this;
    // An undo brings back a copy of a list, which may have been read by now.
    if (pool.lists.get(name)?.shelf !== this) return;
    pool.lists.delete(name);
    for (const slot of pool.membersOf(name)) {
      if (erase) pool.drop(slot);
      else pool.strand(slot);
    }
  }
}
