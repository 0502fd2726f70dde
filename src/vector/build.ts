// Making and remaking whole vectors.

import { blank, branch, Branch, EMPTY_BODY, EMPTY_LEAF, isLeaf, Trunk } from './node.js';
import type { Leaf, Node, Vector } from './node.js';
import { BRANCH_WIDTH, LEAF_WIDTH } from './widths.js';

/** A copy of a range of any array, for a node to keep. */
function copyRange<T>(source: readonly T[], from: number, to: number): T[] {
  const copy = blank<T>(to - from);
  for (let i = from; i < to; i++) copy[i - from] = source[i];
  return copy;
}

/** A vector of an array's items, with full nodes. It does not keep the array. */
export function vectorOf(items: readonly unknown[]): Vector {
  const size = items.length;
  if (size <= LEAF_WIDTH) return size === 0 ? EMPTY_LEAF : copyRange(items, 0, size);
  // The ends divide what whole leaves leave over, so that each has room to add and to remove.
  let at = (((size - LEAF_WIDTH / 2) % LEAF_WIDTH) + LEAF_WIDTH / 2) >> 1;
  const head = copyRange(items, 0, at);
  const leaves: Node[] = [];
  for (; size - at > LEAF_WIDTH; at += LEAF_WIDTH)
    leaves.push(copyRange(items, at, at + LEAF_WIDTH));
  return new Trunk(head, bodyOver(leaves), copyRange(items, at, size), size);
}

function bodyOver(nodes: readonly Node[], height = 1): Branch {
  if (nodes.length === 0) return EMPTY_BODY;
  const level: Branch[] = [];
  for (let at = 0; at < nodes.length; at += BRANCH_WIDTH) {
    level.push(branch(copyRange(nodes, at, Math.min(at + BRANCH_WIDTH, nodes.length)), height));
  }
  return level.length === 1 ? level[0] : bodyOver(level, height + 1);
}

type MapItem = (item: unknown, index: number) => unknown;

/** Replaces each item, in order. A node in which nothing changes stays shared. */
export function mapVector(vector: Vector, map: MapItem): Vector {
  if (isLeaf(vector)) return mapLeaf(vector, 0, map);
  const { size } = vector;
  const head = mapLeaf(vector.head, 0, map);
  const body = mapBranch(vector.body, head.length, map);
  const tail = mapLeaf(vector.tail, size - vector.tail.length, map);
  const same = head === vector.head && body === vector.body && tail === vector.tail;
  return same ? vector : new Trunk(head, body, tail, size);
}

function mapLeaf(leaf: Leaf, start: number, map: MapItem): Leaf {
  let copy: unknown[] | undefined;
  for (let i = 0; i < leaf.length; i++) {
    const item = map(leaf[i], start + i);
    if (copy !== undefined || !Object.is(item, leaf[i])) (copy ??= leaf.slice())[i] = item;
  }
  return copy ?? leaf;
}

function mapBranch(node: Branch, start: number, map: MapItem): Branch {
  const { children, starts } = node;
  let copy: Node[] | undefined;
  for (let slot = 0; slot < children.length; slot++) {
    const old = children[slot];
    const at = start + starts[slot];
    const child = isLeaf(old) ? mapLeaf(old, at, map) : mapBranch(old, at, map);
    if (child !== old) (copy ??= children.slice())[slot] = child;
  }
  return copy ? new Branch(copy, starts, node.size, node.height, node.shift) : node;
}
