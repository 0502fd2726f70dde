import { heightOf, isLeaf, sizeOf } from './node.js';
import type { Branch, Leaf, Node, Vector } from './node.js';
import { topNodes } from './read.js';

/**
 * Nodes that lie side by side, and where each begins. It takes that from their parents, as to ask a
 * node for its size would miss the cache for each one that a diff only passes over.
 */
export class Row {
  constructor(
    readonly nodes: readonly Node[],
    private readonly starts: readonly number[],
    /** What to add to a start to make it an index in the vector. */
    private readonly offset: number,
    private readonly end: number,
  ) {}

  /** The index of the first item in a slot, or after the last slot. */
  indexAt(slot: number): number {
    return slot < this.nodes.length ? this.offset + this.starts[slot] : this.end;
  }

  /** The greatest height in some slots. */
  heightIn(from: number, to: number): number {
    let height = 0;
    for (let slot = from; slot < to; slot++) height = Math.max(height, heightOf(this.nodes[slot]));
    return height;
  }

  /** The nodes in some slots, with its children in the place of each branch of a height. */
  open(from: number, to: number, height: number): Row {
    const nodes: Node[] = [];
    const starts: number[] = [];
    for (let slot = from; slot < to; slot++) {
      const node = this.nodes[slot];
      const start = this.indexAt(slot);
      if (isLeaf(node) || node.height < height) {
        nodes.push(node);
        starts.push(start);
      } else {
        for (let i = 0; i < node.children.length; i++) {
          nodes.push(node.children[i]);
          starts.push(start + node.starts[i]);
        }
      }
    }
    return new Row(nodes, starts, 0, this.indexAt(to));
  }

  /** The items in one slot or more, which hold leaves. */
  itemsIn(from: number, to: number): Leaf {
    const first = this.nodes[from] as Leaf;
    if (to - from === 1) return first;
    const items = first.slice();
    for (let slot = from + 1; slot < to; slot++) items.push(...(this.nodes[slot] as Leaf));
    return items;
  }
}

/** The children of a branch whose first item has this index. */
export function rowBelow({ children, starts, size }: Branch, index: number): Row {
  return new Row(children, starts, index, index + size);
}

export function topRow(vector: Vector): Row {
  const nodes = topNodes(vector);
  const starts = [0];
  for (const node of nodes) starts.push(starts.at(-1)! + sizeOf(node));
  return new Row(nodes, starts, 0, sizeOf(vector));
}
