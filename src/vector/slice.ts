// Cutting and joining vectors. Each costs O(log n), and shares all but the nodes along the cut.

import { joinBodies, lower } from './balance.js';
import { vectorOf } from './build.js';
import {
  Branch,
  EMPTY_BODY,
  EMPTY_LEAF,
  isLeaf,
  joinArrays,
  sizeOf,
  slotOf,
  Trunk,
} from './node.js';
import type { Leaf, Vector } from './node.js';
import { itemsOf, leafOfRange, placeOf } from './read.js';
import { LEAF_WIDTH, MIN_LEAF_WIDTH } from './widths.js';

const sliceLeaf = (leaf: Leaf, from: number, to: number) =>
  to - from === leaf.length ? leaf : leaf.slice(from, to);

/** The items from `from` up to `to`, both within the vector. It keeps no other item alive. */
export function sliceVector(vector: Vector, from: number, to: number): Vector {
  const size = to - from;
  if (size <= 0) return EMPTY_LEAF;
  if (isLeaf(vector)) return sliceLeaf(vector, from, to);
  if (size === vector.size) return vector;
  if (size <= LEAF_WIDTH) return leafOfRange(vector, from, to);
  // The two leaves that are cut become the head and the tail, so the body keeps whole leaves.
  const first = placeOf(vector, from);
  const last = placeOf(vector, to - 1);
  if (first.start === last.start) return vectorOf(itemsOf(vector, from, to));
  const head = sliceLeaf(first.leaf, from - first.start, first.leaf.length);
  const tail = sliceLeaf(last.leaf, 0, to - last.start);
  const start = from + head.length - vector.head.length;
  const end = last.start - vector.head.length;
  const body = start === end ? EMPTY_BODY : lower(cut(vector.body, start, end));
  return new Trunk(head, body, tail, size);
}

/** The part of a branch between two edges of its leaves. */
function cut(node: Branch, from: number, to: number): Branch {
  if (to - from === node.size) return node;
  const { starts, height, shift } = node;
  const first = slotOf(node, from);
  const last = slotOf(node, to - 1);
  const children = node.children.slice(first, last + 1);
  if (height > 1) {
    const front = children[0] as Branch;
    children[0] = cut(front, from - starts[first], Math.min(to - starts[first], front.size));
    if (last > first) children[last - first] = cut(children.at(-1) as Branch, 0, to - starts[last]);
  }
  if (from === 0 || (shift !== 0 && from === starts[first])) {
    return new Branch(children, starts, to - from, height, shift);
  }
  const moved = starts.slice(first, last + 1);
  moved[0] = 0;
  for (let slot = 1; slot < moved.length; slot++) moved[slot] -= from;
  return new Branch(children, moved, to - from, height, 0);
}

export function concatVectors(a: Vector, b: Vector): Vector {
  if (sizeOf(b) === 0) return a;
  if (sizeOf(a) === 0) return b;
  const size = sizeOf(a) + sizeOf(b);
  if (isLeaf(a)) {
    if (isLeaf(b)) return size <= LEAF_WIDTH ? joinArrays(a, b) : new Trunk(a, EMPTY_BODY, b, size);
    if (a.length + b.head.length <= LEAF_WIDTH) {
      return new Trunk(joinArrays(a, b.head), b.body, b.tail, size);
    }
    a = new Trunk(a, EMPTY_BODY, EMPTY_LEAF, a.length);
  } else if (isLeaf(b)) {
    if (a.tail.length + b.length <= LEAF_WIDTH) {
      return new Trunk(a.head, a.body, joinArrays(a.tail, b), size);
    }
    b = new Trunk(EMPTY_LEAF, EMPTY_BODY, b, b.length);
  }
  const between = joinArrays(a.tail, b.head);
  if (between.length < MIN_LEAF_WIDTH && a.body.size + b.body.size === 0) {
    return vectorOf(a.head.concat(between, b.tail));
  }
  return new Trunk(a.head, joinBodies(a.body, between, b.body), b.tail, size);
}
