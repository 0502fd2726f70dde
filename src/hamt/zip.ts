import { isIdentical, type KeyRule, type Zip } from '../contracts.js';
import { BITS, BOTTOM, SLOTS, TOP, widthOfRange } from './bits.js';
import { treeIn, zipColliding } from './bucket.js';
import {
  childAt,
  EMPTY,
  ENTRY,
  FIRST_CHILD,
  isLeaf,
  keyAt,
  pathAt,
  sliceLeaf,
  valueAt,
  type Node,
} from './node.js';
import { endOfPath, rangesOf, startsIn } from './ranges.js';
import { every } from './walk.js';

/**
 * Walks two tries at once, and returns whether it got to the end. It skips the subtrees that they
 * share, hashes nothing, and compares two keys only where their paths are equal.
 */
export function zipTries(a: Node, b: Node, rule: KeyRule, zip: Zip, shift = TOP): boolean {
  if (a === b) return a === EMPTY || !zip.stopAtShared;
  if (b === EMPTY) return !zip.left || every(a, zip.left);
  if (a === EMPTY) return !zip.right || every(b, zip.right);
  if (isLeaf(a) && isLeaf(b)) return zipLeaves(a, b, rule, zip);
  if (shift === BOTTOM) return zipColliding(treeIn(a), treeIn(b), rule, zip);

  const below = shift - BITS;
  // Near versions have the same ranges, and share nearly all children.
  if (startsIn(a) === startsIn(b) && !zip.stopAtShared) {
    for (let i = FIRST_CHILD; i < a.length; i++) {
      // `===` would read each child to check its type, and so miss the cache.
      if (!Object.is(a[i], b[i]) && !zipTries(childAt(a, i), childAt(b, i), rule, zip, below))
        return false;
    }
    return true;
  }
  const starts = startsIn(a) | startsIn(b);
  const fromA = rangesOf(a, shift);
  const fromB = rangesOf(b, shift);
  for (let from = 0, to; from < SLOTS; from = to) {
    to = from + widthOfRange(starts, from);
    if (!zipTries(fromA(from, to), fromB(from, to), rule, zip, below)) return false;
  }
  return true;
}

function zipLeaves(a: Node, b: Node, rule: KeyRule, zip: Zip): boolean {
  const { left, right, both, sameKey } = zip;
  for (let i = 0, j = 0; ;) {
    const path = pathAt(a, i);
    const otherPath = pathAt(b, j);
    if (path < otherPath) {
      if (left && !left(keyAt(a, i), valueAt(a, i))) return false;
      i += ENTRY;
    } else if (otherPath < path) {
      if (right && !right(keyAt(b, j), valueAt(b, j))) return false;
      j += ENTRY;
    } else if (path === 0) {
      return true;
    } else if (pathAt(a, i + ENTRY) === path || pathAt(b, j + ENTRY) === path) {
      const ours = sliceLeaf(a, i, (i = endOfPath(a, i)));
      const theirs = sliceLeaf(b, j, (j = endOfPath(b, j)));
      if (!zipColliding(treeIn(ours), treeIn(theirs), rule, zip)) return false;
    } else {
      const key = keyAt(a, i);
      const otherKey = keyAt(b, j);
      const same =
        isIdentical(key, otherKey) ||
        (sameKey ? sameKey(key, otherKey) : rule.sameToken(key, otherKey));
      const goOn = same
        ? !both || both(key, valueAt(a, i), otherKey, valueAt(b, j))
        : (!left || left(key, valueAt(a, i))) && (!right || right(otherKey, valueAt(b, j)));
      if (!goOn) return false;
      i += ENTRY;
      j += ENTRY;
    }
  }
}
