// What sorted maps and sets can be asked by position and by bound.

import { describe } from '../../equiv/core/errors.js';
import { checkChoice, checkOptions } from '../../equiv/core/options.js';
import type { KeyLike } from '../../equiv/core/types.js';
import { MISSING } from '../../tree/contracts.js';
import { seek, TreeCursor, type Place } from '../../tree/search.js';
import { withRemoved, type Tree } from '../../tree/tree.js';
import type { Collection } from '../shared/collection.js';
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

function placeOf({ store, root }: Collection, probe: unknown): Place {
  (store as SortedStore).check(probe);
  return seek(root as Tree, probe, store.rule);
}

/** How many keys come before `bound`, and with `inclusive`, how many do not come after it. */
function countUpTo(sorted: Collection, bound: unknown, inclusive: boolean): number {
  // A bound of the wrong type has no true place, so it is refused as an inserted key would be.
  const { index, key } = placeOf(sorted, sorted.store.rule.snapshot(bound));
  return inclusive && key !== MISSING ? index + 1 : index;
}

function slice<T>(sorted: Collection, index: number, count: number, step: number) {
  const cursor = new TreeCursor(sorted.root as Tree, index, count, step);
  return iterate<T>(cursor, sorted.isMap ? 'entries' : 'keys');
}

function itemAt<T>(sorted: Collection, index: number): T | undefined {
  return index >= 0 && index < sorted.size ? slice<T>(sorted, index, 1, 1).next().value : undefined;
}

export function at<T>(sorted: Collection, index: number): T | undefined {
  if (!Number.isInteger(index)) {
    throw new TypeError(`The index must be an integer, but it is ${describe(index)}.`);
  }
  return itemAt(sorted, index < 0 ? sorted.size + index : index);
}

export function indexOf(sorted: Collection, probe: unknown): number {
  const { index, key } = placeOf(sorted, probe);
  return key === MISSING ? -1 : index;
}

export function floor<T>(sorted: Collection, bound: unknown): T | undefined {
  return itemAt(sorted, countUpTo(sorted, bound, true) - 1);
}

export function ceiling<T>(sorted: Collection, bound: unknown): T | undefined {
  return itemAt(sorted, countUpTo(sorted, bound, false));
}

export function range<T>(sorted: Collection, bounds: Range<unknown>): CollectionIterator<T> {
  checkOptions(bounds, ['gt', 'gte', 'lt', 'lte', 'reverse'], 'range');
  const { gt, gte, lt, lte, reverse = false } = bounds;
  checkChoice(reverse, [true, false], '"reverse"');
  const edge = (bound: unknown, inclusive: boolean, open: number) =>
    bound === undefined ? open : countUpTo(sorted, bound, inclusive);
  const start = Math.max(edge(gt, true, 0), edge(gte, false, 0));
  const end = Math.min(edge(lt, false, sorted.size), edge(lte, true, sorted.size));
  return reverse ? slice(sorted, end - 1, end - start, -1) : slice(sorted, start, end - start, 1);
}

export function withoutIndex<C extends Collection>(sorted: C, index: number): C {
  if (sorted.size === 0) return sorted;
  return sorted.create(sorted.store, withRemoved(sorted.root as Tree, index), sorted.size - 1);
}
