import { SLOTS, slotOf, widthOfRange } from './bits.js';
import {
  childAt,
  EMPTY,
  endOf,
  ENTRY,
  FIRST_CHILD,
  isLeaf,
  pathAt,
  sliceLeaf,
  startsOf,
  type Node,
} from './node.js';

/** The index of the first entry from `index` on that lies in `slot` or a later one. */
export function seekSlot(leaf: Node, index: number, shift: number, slot: number): number {
  while (index < endOf(leaf) && slotOf(pathAt(leaf, index), shift) < slot) index += ENTRY;
  return index;
}

/** A leaf stands for a branch whose one range has all the slots. */
export const startsIn = (node: Node) => (isLeaf(node) ? 1 : startsOf(node));

/**
 * Hands out a node's entries range by range, for a walk over two nodes whose ranges may differ.
 * Where this node's range is the wider, it has a leaf there, which is cut to fit.
 */
export function rangesOf(node: Node, shift: number): (from: number, to: number) => Node {
  const starts = startsIn(node);
  let nextChild = FIRST_CHILD;
  let child = EMPTY;
  /** The slot after the child's range, and the index of its first entry not yet handed out. */
  let end = 0;
  let index = 0;
  // Gives what lies in the slots from `from` up to `to`, which follow those of the last call.
  return (from, to) => {
    if (from === end) {
      end += widthOfRange(starts, from);
      child = end - from === SLOTS ? node : childAt(node, nextChild++);
      index = 0;
      if (to === end) return child;
    }
    const first = index;
    index = seekSlot(child, first, shift, to);
    return index - first === endOf(child) ? child : sliceLeaf(child, first, index);
  };
}

/** The index after the last entry that has the path of the one at `index`. */
export function endOfPath(leaf: Node, index: number): number {
  const path = pathAt(leaf, index);
  while (pathAt(leaf, index) === path) index += ENTRY;
  return index;
}
