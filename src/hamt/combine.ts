import { isIdentical, MISSING, valueOfBoth, type KeyRule, type Plan } from '../contracts.js';
import { BITS, BOTTOM, SLOTS, TOP, widthOfRange } from './bits.js';
import { combineColliding, pushTree, treeIn, withTree } from './bucket.js';
import { BranchBuilder, subtreeOf } from './builder.js';
import {
  blankLeaf,
  childAt,
  EMPTY,
  endOf,
  ENTRY,
  isBucket,
  isLeaf,
  keyAt,
  pathAt,
  putEntry,
  sliceLeaf,
  valueAt,
  type Node,
} from './node.js';
import { endOfPath, rangesOf, startsIn } from './ranges.js';

/** Merges two tries by a plan, taking over whole subtrees from either where it can. */
export function combineTries(first: Node, second: Node, rule: KeyRule, plan: Plan): Node {
  /** The leaf in the making, and the index after its last entry. */
  const entries = blankLeaf(0);
  let end = 0;
  const root = nodes(first, second, TOP);
  return isLeaf(root) ? subtreeOf(root, TOP) : root;

  /** The result may be an overfull leaf. */
  function nodes(a: Node, b: Node, shift: number): Node {
    if (a === b && !plan.resolve) return plan.both ? a : EMPTY;
    if (b === EMPTY) return plan.left ? a : EMPTY;
    if (a === EMPTY) return plan.right ? b : EMPTY;
    let result;
    if (isLeaf(a) && isLeaf(b)) result = leaves(a, b);
    else if (shift !== BOTTOM) result = branches(a, b, shift);
    else result = withTree(isLeaf(a) ? b : a, combineColliding(treeIn(a), treeIn(b), rule, plan));
    return isCopyOf(result, a) ? a : isCopyOf(result, b) ? b : result;
  }

  function branches(a: Node, b: Node, shift: number): Node {
    const starts = startsIn(a) | startsIn(b);
    const fromA = rangesOf(a, shift);
    const fromB = rangesOf(b, shift);
    const builder = new BranchBuilder(shift);
    for (let from = 0, to; from < SLOTS; from = to) {
      to = from + widthOfRange(starts, from);
      const child = nodes(fromA(from, to), fromB(from, to), shift - BITS);
      builder.add(from, to - from, child);
    }
    return builder.finish();
  }

  function leaves(a: Node, b: Node): Node {
    end = 0;
    for (let i = 0, j = 0; i < endOf(a) || j < endOf(b);) {
      const path = pathAt(a, i);
      if (path < pathAt(b, j)) {
        if (plan.left) keep(a, i, valueAt(a, i));
        i += ENTRY;
      } else if (path > pathAt(b, j)) {
        if (plan.right) keep(b, j, valueAt(b, j));
        j += ENTRY;
      } else if (haveOneKey(a, i, b, j)) {
        keep(a, i, valueOfBoth(plan, keyAt(a, i), valueAt(a, i), valueAt(b, j)));
        i += ENTRY;
        j += ENTRY;
      } else {
        const ours = treeIn(sliceLeaf(a, i, (i = endOfPath(a, i))));
        const theirs = treeIn(sliceLeaf(b, j, (j = endOfPath(b, j))));
        const kept = pushTree(blankLeaf(0), path, combineColliding(ours, theirs, rule, plan));
        for (let k = 0; k < endOf(kept); k += ENTRY) keep(kept, k, valueAt(kept, k));
      }
    }
    return sliceLeaf(entries, 0, end);
  }

  /** Whether two entries with one path have the same key, and no others have that path. */
  function haveOneKey(a: Node, i: number, b: Node, j: number): boolean {
    const path = pathAt(a, i);
    if (pathAt(a, i + ENTRY) === path || pathAt(b, j + ENTRY) === path) return false;
    return isIdentical(keyAt(a, i), keyAt(b, j)) || rule.sameToken(keyAt(a, i), keyAt(b, j));
  }

  function keep(leaf: Node, index: number, value: unknown): void {
    if (value === MISSING) return;
    if (end === endOf(entries)) entries.push(null, null, null);
    putEntry(entries, end, pathAt(leaf, index), keyAt(leaf, index), value);
    end += ENTRY;
  }
}

/** Whether a node has just the contents of another. Leaves that were cut and joined again count. */
function isCopyOf(node: Node, original: Node): boolean {
  if (node.length !== original.length) return false;
  for (let i = 0; i < node.length; i++) {
    if (isIdentical(node[i], original[i])) continue;
    const isChild = i > 1 && !isLeaf(node) && !isBucket(node);
    if (!isChild || !isLeaf(childAt(node, i))) return false;
    if (!isCopyOf(childAt(node, i), childAt(original, i))) return false;
  }
  return true;
}
