// What sorted maps and sets can be asked by position and by bound.

import { describe } from '../../equiv/core/errors.js';
import { checkChoice, checkOptions } from '../../equiv/core/options.js';
import type { KeyLike } from '../../equiv/core/types.js';
import { MISSING } from '../../contracts.js';
import type { Place } from '../../btree/search.js';
import type { Tree } from '../../btree/tree.js';
import { TreeCursor } from '../../btree/walk.js';
import type { Collection } from '../shared/collection.js';
import { changed, versionOf, type FamilyMethods } from '../shared/family-methods.js';
import { iterate, type CollectionIterator } from '../shared/iterator.js';
import type { SortedStore } from './store.js';

/** The bounds of a range. One that is left out or `undefined` does not bound it. */
export interface Range<K> {
  readonly gt?: KeyLike<K>;
  readonly gte?: KeyLike<K>;
  readonly lt?: KeyLike<K>;
  readonly lte?: KeyLike<K>;
  /** Go from the highest key down. */
  readonly reverse?: boolean;
}

/** What sorted maps, sets and their drafts add. `Item` is a set's item or a map's `[key, value]`. */
export interface SortedMethods<K, Item> {
  /** The lowest entry. Costs O(log n). */
  first(): Item | undefined;
  /** The highest entry. Costs O(log n). */
  last(): Item | undefined;
  /** Removes the lowest entry, if there is one. Costs O(log n). */
  deleteFirst(): this;
  /** Removes the highest entry, if there is one. Costs O(log n). */
  deleteLast(): this;
  /** The entry at an index. A negative one counts from the end. Costs O(log n). */
  at(index: number): Item | undefined;
  /** How many entries come before this key, or -1 if it is absent. Costs O(log n). */
  indexOf(key: KeyLike<K>): number;
  /** The highest entry that is not above `key`. Costs O(log n). */
  floor(key: KeyLike<K>): Item | undefined;
  /** The lowest entry that is not below `key`. Costs O(log n). */
  ceiling(key: KeyLike<K>): Item | undefined;
  /**
   * The entries within the bounds, lazily. Costs O(log n) to start, then O(1) for each.
   * @example sorted.range({ gte: 10, lt: 20, reverse: true })
   */
  range(bounds?: Range<K>): CollectionIterator<Item>;
}

function placeOf({ store, root }: Collection, probe: unknown): Place {
  return (store as SortedStore).placeOf(root as Tree, probe);
}

/** How many keys come before `bound`, and with `inclusive`, how many do not come after it. */
function countUpTo(sorted: Collection, bound: unknown, inclusive: boolean): number {
  // A bound of the wrong type has no true place, so it is refused as an inserted key would be.
  const { index, key } = placeOf(sorted, sorted.store.rule.snapshot(bound));
  return inclusive && key !== MISSING ? index + 1 : index;
}

function slice<T>(sorted: Collection, index: number, count: number, step: number) {
  const cursor = new TreeCursor(sorted.root as Tree, index, count, step);
  return iterate<T>(sorted.store, cursor, sorted.isMap ? 'entries' : 'keys');
}

function itemAt<T>(sorted: Collection, index: number): T | undefined {
  return index >= 0 && index < sorted.size ? slice<T>(sorted, index, 1, 1).next().value : undefined;
}

function range<T>(sorted: Collection, bounds: Range<unknown>): CollectionIterator<T> {
  checkOptions(bounds, ['gt', 'gte', 'lt', 'lte', 'reverse'], 'range');
  const { gt, gte, lt, lte, reverse = false } = bounds;
  checkChoice(reverse, [true, false], '"reverse"');
  const edge = (bound: unknown, inclusive: boolean, open: number) =>
    bound === undefined ? open : countUpTo(sorted, bound, inclusive);
  const start = Math.max(edge(gt, true, 0), edge(gte, false, 0));
  const end = Math.min(edge(lt, false, sorted.size), edge(lte, true, sorted.size));
  return reverse ? slice(sorted, end - 1, end - start, -1) : slice(sorted, start, end - start, 1);
}

function withoutIndex<C extends Collection>(sorted: C, index: number): C {
  if (sorted.size === 0) return sorted;
  const store = sorted.store as SortedStore;
  return sorted.create(store, store.removeAt(sorted.root as Tree, index), sorted.size - 1);
}

export const sortedMethods = {
  first() {
    return itemAt(versionOf(this), 0);
  },
  last() {
    const sorted = versionOf(this);
    return itemAt(sorted, sorted.size - 1);
  },
  deleteFirst() {
    return changed(this, (sorted) => withoutIndex(sorted, 0));
  },
  deleteLast() {
    return changed(this, (sorted) => withoutIndex(sorted, sorted.size - 1));
  },
  at(index: number) {
    if (!Number.isInteger(index)) {
      throw new TypeError(`The index must be an integer, but it is ${describe(index)}.`);
    }
    const sorted = versionOf(this);
    return itemAt(sorted, index < 0 ? sorted.size + index : index);
  },
  indexOf(probe: unknown) {
    const { index, key } = placeOf(versionOf(this), probe);
    return key === MISSING ? -1 : index;
  },
  floor(bound: unknown) {
    const sorted = versionOf(this);
    return itemAt(sorted, countUpTo(sorted, bound, true) - 1);
  },
  ceiling(bound: unknown) {
    const sorted = versionOf(this);
    return itemAt(sorted, countUpTo(sorted, bound, false));
  },
  range(bounds: Range<unknown> = {}) {
    return range(versionOf(this), bounds);
  },
} satisfies FamilyMethods;
