import { emptyLike, type Keyed } from '../../collections/core/keyed.js';
import { WIDTH } from '../../btree/tree.js';
import { pairEntries, type Entry } from './nodes.js';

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
export function deltaWithin(base: Keyed, next: Keyed, limit: number): Delta | undefined {
  const delta: Delta = { removed: [], written: [] };
  let patience = (limit + 1) * NEIGHBOURS;
  const finished = pairEntries(base, next, (before, after) => {
    const sameKey = before && after && Object.is(before[0], after[0]);
    if (before && !sameKey) delta.removed.push(before[0]);
    if (after && !(sameKey && Object.is(before[1], after[1]))) delta.written.push(after);
    return sizeOfDelta(delta) <= limit && --patience > 0;
  });
  return finished ? delta : undefined;
}

/** All of a collection, as what makes it of an empty one. */
export function wholeOf(collection: Keyed): Delta {
  return deltaWithin(emptyLike(collection), collection, Infinity)!;
}
