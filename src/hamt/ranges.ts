import { SLOTS, widthOfRange } from './bits.js';
import {
  childAt,
  EMPTY,
  endOf,
  ENTRY,
  FIRST_CHILD,
  isLeaf,
  pathAt,
  seekSlot,
  sliceLeaf,
  startsOf,
  type Node,
} from './node.js';

/** A leaf stands for a branch whose one range has all the slots. */
export const startsIn = (node: Node) => (isLeaf(node) ? 1 : startsOf(node));

/**
 * Hands out a node's entries range by range, for a walk over two nodes whose ranges may differ.
 * Where this node's range is the wider, it has a leaf there, which is cut to fit.
 */
export class Ranges {
  private readonly starts: number;
  private nextChild = FIRST_CHILD;
  private child = EMPTY;
  /** The slot after the child's range, and the index of its first entry not yet handed out. */
  private end = 0;
  private index = 0;

  constructor(
    private readonly node: Node,
    private readonly shift: number,
  ) {
    this.starts = startsIn(node);
  }

  /** What lies in the slots from `from` up to `to`, which follow those of the last call. */
  take(from: number, to: number): Node {
    if (from === this.end) {
      this.end += widthOfRange(this.starts, from);
      this.child = this.end - from === SLOTS ? this.node : childAt(this.node, this.nextChild++);
      this.index = 0;
      if (to === this.end) return this.child;
    }
    const { child, index } = this;
    this.index = seekSlot(child, index, this.shift, to);
    return this.index - index === endOf(child) ? child : sliceLeaf(child, index, this.index);
  }
}

/** The index after the last entry that has the path of the one at `index`. */
export function endOfPath(leaf: Node, index: number): number {
  const path = pathAt(leaf, index);
  while (pathAt(leaf, index) === path) index += ENTRY;
  return index;
}
