import { isIdentical, MISSING, type Edit, type KeyRule } from '../contracts.js';
import { BITS, BOTTOM, pathOf, slotOf, startOfRange, TOP, widthOfRange } from './bits.js';
import { writeBucket } from './bucket.js';
import { splitChild, subtreeOf } from './builder.js';
import {
  childAt,
  childIndex,
  EMPTY,
  ENTRY,
  fitOneLeaf,
  isLeaf,
  keyAt,
  pathAt,
  seekPath,
  startsOf,
  valueAt,
  withChild,
  withEntry,
  withLeavesJoined,
  withoutEntry,
  withValue,
  type Node,
} from './node.js';

/**
 * Inserts, updates or removes one key in one walk. Returns `root` if nothing changed, or if it
 * was changed in place.
 *
 * `shared` is the root of the last version that anyone else can see. Nodes never change places, so
 * a node that is not the one at the same place there is a draft's own, and may be edited in place.
 * That spares each node an owner mark. For a persistent write, `shared` is `root`.
 */
export function write(root: Node, shared: Node, hash: number, edit: Edit, rule: KeyRule): Node {
  const path = pathOf(hash);
  if (!isLeaf(root)) return writeBranch(root, shared, TOP, path, edit, rule);
  return subtreeOf(writeLeaf(root, shared, path, edit, rule), TOP);
}

export function writeBranch(
  branch: Node,
  shared: Node,
  shift: number,
  path: number,
  edit: Edit,
  rule: KeyRule,
): Node {
  if (shift === BOTTOM) return writeBucket(branch, edit, rule);
  const slot = slotOf(path, shift);
  const index = childIndex(branch, slot);
  const child = childAt(branch, index);
  const owned = branch !== shared;
  const sharedChild = owned ? childInSlot(shared, slot) : child;
  const written = isLeaf(child)
    ? writeLeaf(child, sharedChild, path, edit, rule)
    : writeBranch(child, sharedChild, shift - BITS, path, edit, rule);

  const { growth } = edit;
  if (written === child && growth === 0) return branch;
  const result = withChild(branch, index, written, growth, owned && !edit.mustCopy);
  if (growth === 0 || !isLeaf(written)) return result;
  return growth > 0 ? splitChild(result, index, slot, shift) : joinChild(result, index, slot);
}

function childInSlot(node: Node, slot: number): Node {
  return isLeaf(node) ? EMPTY : childAt(node, childIndex(node, slot));
}

/** The result may be overfull. */
export function writeLeaf(leaf: Node, shared: Node, path: number, edit: Edit, rule: KeyRule): Node {
  const first = seekPath(leaf, path);
  let index = first;
  for (; pathAt(leaf, index) === path; index += ENTRY) {
    const key = keyAt(leaf, index);
    if (!isIdentical(edit.key, key) && !rule.matches(edit.key, key)) continue;
    const old = valueAt(leaf, index);
    const value = edit.apply(old, key);
    if (value === MISSING) return withoutEntry(leaf, index);
    if (isIdentical(value, old)) return leaf;
    return withValue(leaf, index, value, leaf !== shared && !edit.mustCopy);
  }
  const value = edit.apply(MISSING, MISSING);
  if (value === MISSING) return leaf;
  // Keys with one path are in the rule's order, as they would be in a bucket.
  while (index > first && rule.ordered && rule.compare(edit.key, keyAt(leaf, index - ENTRY)) < 0) {
    index -= ENTRY;
  }
  return withEntry(leaf, index, path, edit.key, value);
}

/** Joins the leaf in a slot with the other half of its range, for as long as the two fit one leaf. */
function joinChild(branch: Node, index: number, slot: number): Node {
  const starts = startsOf(branch);
  const start = startOfRange(starts, slot);
  const width = widthOfRange(starts, start);
  // No `if` until the one that nearly always holds, so that the processor guesses right.
  const low = index - +((start & width) !== 0);
  if (!fitOneLeaf(childAt(branch, low), childAt(branch, low + 1))) return branch;
  if (widthOfRange(starts, start ^ width) !== width) return branch;
  const joined = withLeavesJoined(branch, low, start | width);
  return isLeaf(joined) ? joined : joinChild(joined, low, slot);
}
