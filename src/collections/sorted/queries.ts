// What sorted maps and sets can be asked by position and by bound.

import { checkChoice, checkOptions } from '../../equiv/core/options.js';
import type { KeyLike } from '../../equiv/core/types.js';
import { MISSING } from '../../contracts.js';
import type { Place } from '../../btree/search.js';
import type { Tree } from '../../btree/tree.js';
import { TreeCursor } from '../../btree/walk.js';
import type { Keyed } from '../core/keyed.js';
import type { CollectionIterator } from '../core/iterator.js';
import { byPosition, type PositionMethods } from '../core/positions.js';
import type { SortedBackend } from './backend.js';
import { spanOfPrefix, type Prefix } from './prefix.js';

/** The bounds of a range. One that is left out or `undefined` does not bound it. */
export interface Range<K> {
  readonly gt?: KeyLike<K>;
  readonly gte?: KeyLike<K>;
  readonly lt?: KeyLike<K>;
  readonly lte?: KeyLike<K>;
  /** Only the strings that begin with this text, or the arrays that begin with these parts. */
  readonly prefix?: Prefix<K>;
  /** Go from the highest key down. */
  readonly reverse?: boolean;
}

/** What sorted maps, sets and their drafts add. `Item` is a set's item or a map's `[key, value]`. */
export interface SortedMethods<K, Item> extends PositionMethods<K, Item> {
  /** Removes the lowest entry, if there is one. Costs O(log n). */
  deleteFirst(): this;
  /** Removes the highest entry, if there is one. Costs O(log n). */
  deleteLast(): this;
  /** The highest entry that is not above `key`. Costs O(log n). */
  floor(key: KeyLike<K>): Item | undefined;
  /** The lowest entry that is not below `key`. Costs O(log n). */
  ceiling(key: KeyLike<K>): Item | undefined;
  /**
   * The entries within the bounds, lazily. Costs O(log n) to start, then O(1) for each.
   * @example sorted.range({ gte: 10, lt: 20, reverse: true })
   * @example byTeamAndDate.range({ prefix: ['core'] })
   */
  range(bounds?: Range<K>): CollectionIterator<Item>;
}

const positions = /* @__PURE__ */ byPosition(
  (tree: Tree, index, count, step) => new TreeCursor(tree, index, count, step),
);
const { run, itemAt } = positions;
export const { first, last, at, slice } = positions;

function placeOf({ backend, root }: Keyed, probe: unknown): Place {
  return (backend as SortedBackend).placeOf(root as Tree, probe);
}

/** How many keys come before `bound`, and with `inclusive`, how many do not come after it. */
function countUpTo(sorted: Keyed, bound: unknown, inclusive: boolean): number {
  // A bound of the wrong type has no true place, so it is refused as an inserted key would be.
  const { index, key } = placeOf(sorted, sorted.backend.rule.snapshot(bound));
  return inclusive && key !== MISSING ? index + 1 : index;
}

export function range<T>(sorted: Keyed, bounds: Range<unknown> = {}): CollectionIterator<T> {
  checkOptions(bounds, ['gt', 'gte', 'lt', 'lte', 'prefix', 'reverse'], 'range');
  const { gt, gte, lt, lte, prefix, reverse = false } = bounds;
  checkChoice(reverse, [true, false], '"reverse"');
  const edge = (bound: unknown, inclusive: boolean, open: number) =>
    bound === undefined ? open : countUpTo(sorted, bound, inclusive);
  const [from, to] =
    prefix === undefined
      ? [0, sorted.size]
      : spanOfPrefix(sorted.root as Tree, sorted.backend.rule, prefix);
  const start = Math.max(from, edge(gt, true, 0), edge(gte, false, 0));
  const end = Math.min(to, edge(lt, false, to), edge(lte, true, to));
  return reverse ? run(sorted, end - 1, end - start, -1) : run(sorted, start, end - start);
}

function withoutIndex<C extends Keyed>(sorted: C, index: number): C {
  if (sorted.size === 0) return sorted;
  const backend = sorted.backend as SortedBackend;
  return sorted.create(backend, backend.removeAt(sorted.root as Tree, index), sorted.size - 1);
}

export const deleteFirst = <C extends Keyed>(sorted: C) => withoutIndex(sorted, 0);
export const deleteLast = <C extends Keyed>(sorted: C) => withoutIndex(sorted, sorted.size - 1);

export function indexOf(sorted: Keyed, probe: unknown): number {
  const { index, key } = placeOf(sorted, probe);
  return key === MISSING ? -1 : index;
}

export function floor<T>(sorted: Keyed, bound: unknown): T | undefined {
  return itemAt(sorted, countUpTo(sorted, bound, true) - 1);
}

export function ceiling<T>(sorted: Keyed, bound: unknown): T | undefined {
  return itemAt(sorted, countUpTo(sorted, bound, false));
}
