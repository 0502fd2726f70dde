// Giving nodes the shape that their contents call for.

import { BITS, BOTTOM, SLOTS, startOfRange, widthOfRange } from './bits.js';
import { bucketOf } from './bucket.js';
import {
  blankBranch,
  childAt,
  countOf,
  endOf,
  FIRST_CHILD,
  fitOneLeaf,
  isLeaf,
  isOverfull,
  joinLeaves,
  setHeader,
  sliceLeaf,
  startsOf,
  withChild,
  withChildHalved,
  type Node,
} from './node.js';
import { seekSlot } from './ranges.js';

/** A leaf as it is, or if it is overfull, a branch of the level `shift` with its entries. */
export function subtreeOf(leaf: Node, shift: number): Node {
  if (!isOverfull(leaf)) return leaf;
  if (shift === BOTTOM) return bucketOf(leaf);
  const branch = setHeader(blankBranch(), countOf(leaf), 1);
  branch.push(leaf);
  return splitChild(branch, FIRST_CHILD, 0, shift);
}

/** Halves the range of the leaf in a slot until no part is overfull. Nobody else sees `branch`. */
export function splitChild(branch: Node, index: number, slot: number, shift: number): Node {
  const leaf = childAt(branch, index);
  if (!isOverfull(leaf)) return branch;
  const start = startOfRange(startsOf(branch), slot);
  const width = widthOfRange(startsOf(branch), start);
  if (width === 1) return withChild(branch, index, subtreeOf(leaf, shift - BITS), 0, true);
  const middle = start + (width >> 1);
  const cut = seekSlot(leaf, 0, shift, middle);
  const high = sliceLeaf(leaf, cut, endOf(leaf));
  const halved = withChildHalved(branch, index, middle, sliceLeaf(leaf, 0, cut), high);
  return splitChild(splitChild(halved, index + 1, middle, shift), index, start, shift);
}

/** Takes a branch's children from the lowest range up, and splits and joins leaves as they need. */
export class BranchBuilder {
  private readonly branch = blankBranch();
  private starts = 0;
  private count = 0;

  constructor(private readonly shift: number) {}

  add(slot: number, width: number, child: Node): void {
    if (isLeaf(child) && isOverfull(child)) return this.addHalves(slot, width, child);
    const { branch } = this;
    this.count += countOf(child);
    // While this is an upper half, and the last child is the whole of the lower one.
    while (slot & width && this.starts >>> (slot - width) === 1) {
      if (!fitOneLeaf(childAt(branch, branch.length - 1), child)) break;
      child = joinLeaves(branch.pop() as Node, child);
      slot -= width;
      width *= 2;
      this.starts ^= 1 << slot;
    }
    branch.push(child);
    this.starts |= 1 << slot;
  }

  private addHalves(slot: number, width: number, leaf: Node): void {
    if (width === 1) return this.add(slot, 1, subtreeOf(leaf, this.shift - BITS));
    const half = width >> 1;
    const cut = seekSlot(leaf, 0, this.shift, slot + half);
    this.add(slot, half, sliceLeaf(leaf, 0, cut));
    this.add(slot + half, half, sliceLeaf(leaf, cut, endOf(leaf)));
  }

  /** The branch, or its one leaf. */
  finish(): Node {
    const { branch, starts } = this;
    if (widthOfRange(starts, 0) === SLOTS) return childAt(branch, FIRST_CHILD);
    // The copy has no spare room.
    return setHeader(branch.slice(), this.count, starts);
  }
}
