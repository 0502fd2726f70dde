// Reading one vector. Every index here must be in range.

import { blank, isLeaf, sizeOf, slotOf } from './node.js';
import type { Branch, Leaf, Node, Vector } from './node.js';

export function itemAt(vector: Vector, index: number): unknown {
  if (isLeaf(vector)) return vector[index];
  const { head } = vector;
  if (index < head.length) return head[index];
  index -= head.length;
  let node = vector.body;
  if (index >= node.size) return vector.tail[index - node.size];
  for (;;) {
    const slot = slotOf(node, index);
    index -= node.starts[slot];
    if (node.height === 1) return (node.children[slot] as Leaf)[index];
    node = node.children[slot] as Branch;
  }
}

/** A leaf, and the index of its first item. */
export interface Place {
  readonly leaf: Leaf;
  readonly start: number;
}

export function placeOf(vector: Vector, index: number): Place {
  let node: Node;
  let start = 0;
  if (isLeaf(vector)) node = vector;
  else if (index < vector.head.length) node = vector.head;
  else if (index >= vector.size - vector.tail.length) {
    node = vector.tail;
    start = vector.size - node.length;
  } else {
    node = vector.body;
    start = vector.head.length;
  }
  while (!isLeaf(node)) {
    const slot = slotOf(node, index - start);
    start += node.starts[slot];
    node = node.children[slot];
  }
  return { leaf: node, start };
}

/** The nodes at the top of a vector, in order. None is empty. */
export function topNodes(vector: Vector): Node[] {
  const nodes = isLeaf(vector) ? [vector] : [vector.head, vector.body, vector.tail];
  return nodes.filter((node) => sizeOf(node) > 0);
}

/** Is told of a leaf and the index of its first item, and returns whether to go on. */
export type VisitLeaf = (leaf: Leaf, start: number) => boolean;

/** Visits the leaves in order until `visit` returns false, and returns whether it never did. */
export function everyLeaf(vector: Vector, visit: VisitLeaf): boolean {
  if (isLeaf(vector)) return visit(vector, 0);
  const { head, body, tail, size } = vector;
  return visit(head, 0) && everyBelow(body, head.length, visit) && visit(tail, size - tail.length);
}

function everyBelow({ children, starts }: Branch, start: number, visit: VisitLeaf): boolean {
  for (let slot = 0; slot < children.length; slot++) {
    const child = children[slot];
    const at = start + starts[slot];
    if (!(isLeaf(child) ? visit(child, at) : everyBelow(child, at, visit))) return false;
  }
  return true;
}

function copyInto(items: unknown[], vector: Vector, from: number): unknown[] {
  for (let count = 0; count < items.length;) {
    const { leaf, start } = placeOf(vector, from + count);
    let i = from + count - start;
    while (i < leaf.length && count < items.length) items[count++] = leaf[i++];
  }
  return items;
}

/** The items of a range, in a new array. */
export function itemsOf(vector: Vector, from = 0, to = sizeOf(vector)): unknown[] {
  return isLeaf(vector) ? vector.slice(from, to) : copyInto(new Array(to - from), vector, from);
}

/** The items of a range that fits in a leaf, as one. */
export function leafOfRange(vector: Vector, from: number, to: number): Leaf {
  return copyInto(blank(to - from), vector, from);
}
