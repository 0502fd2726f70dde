import { cleared, type Collection } from '../../collections/shared/collection.js';
import { WIDTH } from '../../btree/tree.js';
import { anatomyOf, type Entry } from './anatomy.js';

/** What makes one collection of another: first the removals, then the writes. */
export interface Delta {
  readonly removed: unknown[];
  readonly written: Entry[];
}

/** How many unchanged entries may lie beside a change, in the nodes that it made new. */
const NEIGHBOURS = 2 * WIDTH;

export const sizeOfDelta = ({ removed, written }: Delta) => removed.length + written.length;

/**
 * The delta between two versions, unless it has more than `limit` changes. Costs O(limit × log n).
 * Keys and values count by identity, since equal ones can still differ: 0 and -0, 'a' and 'A'.
 */
export function deltaWithin(base: Collection, next: Collection, limit: number): Delta | undefined {
  const { zip, entry } = anatomyOf(next);
  const delta: Delta = { removed: [], written: [] };
  let patience = (limit + 1) * NEIGHBOURS;
  const goOn = () => sizeOfDelta(delta) <= limit && --patience > 0;
  const finished = zip(base, next, {
    left: (key, item) => (delta.removed.push(entry(key, item)[0]), goOn()),
    right: (key, item) => (delta.written.push(entry(key, item)), goOn()),
    both(key, item, nextKey, nextItem) {
      const [before, after] = [entry(key, item), entry(nextKey, nextItem)];
      const sameKey = Object.is(before[0], after[0]);
      if (!sameKey) delta.removed.push(before[0]);
      if (!sameKey || !Object.is(before[1], after[1])) delta.written.push(after);
      return goOn();
    },
  });
  return finished ? delta : undefined;
}

/** All of a collection, as what makes it of an empty one. */
export function wholeOf(collection: Collection): Delta {
  return deltaWithin(cleared(collection), collection, Infinity)!;
}
