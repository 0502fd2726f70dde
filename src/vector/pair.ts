// Walking two vectors side by side.

import type { Same } from './hunks.js';
import { isLeaf, sizeOf, slotOf } from './node.js';
import type { Branch, Vector } from './node.js';
import { placeOf } from './read.js';

/**
 * Tests the items at each index that both vectors have, but for those in a node that both have at
 * the same index. Stops when `test` returns false, and returns whether it never did.
 */
export function everyPair(
  a: Vector,
  b: Vector,
  test: (ours: unknown, theirs: unknown, index: number) => boolean,
  from = 0,
): boolean {
  const size = a === b ? 0 : Math.min(sizeOf(a), sizeOf(b));
  for (let index = from; index < size;) {
    const shared = sharedFrom(a, b, index);
    index += shared;
    if (shared > 0) continue;
    const { leaf: ours, start } = placeOf(a, index);
    const { leaf: theirs, start: otherStart } = placeOf(b, index);
    const end = Math.min(start + ours.length, otherStart + theirs.length);
    if (ours === theirs && start === otherStart) index = end;
    for (; index < end; index++) {
      if (!test(ours[index - start], theirs[index - otherStart], index)) return false;
    }
  }
  return true;
}

/** Whether two vectors have one size and, from an index on, the same items. */
export function haveSameItems(a: Vector, b: Vector, same: Same | undefined, from = 0): boolean {
  const test = (ours: unknown, theirs: unknown) =>
    Object.is(ours, theirs) || (same !== undefined && same(ours, theirs));
  return sizeOf(a) === sizeOf(b) && everyPair(a, b, test, from);
}

/** How many items from an index on lie in one branch that both vectors have at the same place. */
function sharedFrom(a: Vector, b: Vector, index: number): number {
  if (isLeaf(a) || isLeaf(b)) return 0;
  let [ours, i] = [a.body, index - a.head.length];
  let [theirs, j] = [b.body, index - b.head.length];
  if (i < 0 || j < 0 || i >= ours.size || j >= theirs.size) return 0;
  while (ours !== theirs) {
    if (ours.height > theirs.height) {
      const slot = slotOf(ours, i);
      i -= ours.starts[slot];
      ours = ours.children[slot] as Branch;
    } else if (theirs.height > 1) {
      const slot = slotOf(theirs, j);
      j -= theirs.starts[slot];
      theirs = theirs.children[slot] as Branch;
    } else return 0;
  }
  return i === j ? ours.size - i : 0;
}
