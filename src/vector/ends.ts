// Adding and removing one item at an end. These are short cuts to what `spliceVector` does: most
// calls copy only the head or the tail.

import { EMPTY_LEAF, isLeaf, sizeOf, Trunk, type Vector } from './node.js';
import { concatVectors, sliceVector } from './slice.js';
import { LEAF_WIDTH } from './widths.js';

export function pushItem(vector: Vector, item: unknown): Vector {
  if (isLeaf(vector)) {
    if (vector.length < LEAF_WIDTH) return vector.toSpliced(vector.length, 0, item);
  } else if (vector.tail.length < LEAF_WIDTH) {
    const { head, body, tail, size } = vector;
    return new Trunk(head, body, tail.toSpliced(tail.length, 0, item), size + 1);
  }
  return concatVectors(vector, EMPTY_LEAF.toSpliced(0, 0, item));
}

export function unshiftItem(vector: Vector, item: unknown): Vector {
  if (isLeaf(vector)) {
    if (vector.length < LEAF_WIDTH) return vector.toSpliced(0, 0, item);
  } else if (vector.head.length < LEAF_WIDTH) {
    const { head, body, tail, size } = vector;
    return new Trunk(head.toSpliced(0, 0, item), body, tail, size + 1);
  }
  return concatVectors(EMPTY_LEAF.toSpliced(0, 0, item), vector);
}

export function popItem(vector: Vector): Vector {
  if (isLeaf(vector) || vector.tail.length === 0 || vector.size === LEAF_WIDTH + 1) {
    return sliceVector(vector, 0, sizeOf(vector) - 1);
  }
  return new Trunk(vector.head, vector.body, vector.tail.slice(0, -1), vector.size - 1);
}

export function shiftItem(vector: Vector): Vector {
  if (isLeaf(vector) || vector.head.length === 0 || vector.size === LEAF_WIDTH + 1) {
    return sliceVector(vector, 1, sizeOf(vector));
  }
  return new Trunk(vector.head.slice(1), vector.body, vector.tail, vector.size - 1);
}
