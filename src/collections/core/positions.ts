// Reading by position, for the families that have a sequence.

import type { Cursor } from '../../contracts.js';
import { describe } from '../../equiv/core/errors.js';
import type { KeyLike } from '../../equiv/core/types.js';
import { iterate, type CollectionIterator } from './iterator.js';
import type { Keyed } from './keyed.js';

/** What a collection with a sequence adds. `Item` is a set's item or a map's `[key, value]`. */
export interface PositionMethods<K, Item> {
  /** The first entry. Costs O(log n). */
  first(): Item | undefined;
  /** The last entry. Costs O(log n). */
  last(): Item | undefined;
  /** The entry at an index. A negative one counts from the end. Costs O(log n). */
  at(index: number): Item | undefined;
  /** How many entries come before this key, or -1 if it is absent. Costs O(log n). */
  indexOf(key: KeyLike<K>): number;
  /**
   * The entries from `start` up to `end`, which count as in an array's `slice`. Costs O(log n + k).
   * @example rows.slice(page * 20, (page + 1) * 20)
   */
  slice(start?: number, end?: number): Item[];
}

/** Makes a cursor over `count` entries from an index, forwards or, with a `step` of -1, back. */
type CursorAt = (root: never, index: number, count: number, step: number) => Cursor;

/** An index as an array's `slice` and `splice` read it. */
export function toIndex(index: number, size: number): number {
  const whole = Math.trunc(index) || 0;
  return whole < 0 ? Math.max(size + whole, 0) : Math.min(whole, size);
}

/** A family's queries by position, given its cursor. */
export function byPosition(cursorAt: CursorAt) {
  function run<T>(of: Keyed, index: number, count: number, step = 1): CollectionIterator<T> {
    const cursor = cursorAt(of.root as never, index, count, step);
    return iterate(of.backend, cursor, of.shape === 'map' ? 'entries' : 'keys');
  }
  const itemAt = <T>(of: Keyed, index: number) =>
    index >= 0 && index < of.size ? run<T>(of, index, 1).next().value : undefined;
  return {
    run,
    itemAt,
    first: <T>(of: Keyed) => itemAt<T>(of, 0),
    last: <T>(of: Keyed) => itemAt<T>(of, of.size - 1),
    at<T>(of: Keyed, index: number): T | undefined {
      if (Number.isInteger(index)) return itemAt(of, index < 0 ? of.size + index : index);
      throw new TypeError(`The index must be an integer, but it is ${describe(index)}.`);
    },
    slice<T>(of: Keyed, start = 0, end = of.size): T[] {
      const from = toIndex(start, of.size);
      return [...run<T>(of, from, toIndex(end, of.size) - from)];
    },
  };
}
