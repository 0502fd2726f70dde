// Edits to a vector. One that stays within a leaf copies that leaf and the path to it. Any other
// is made of slices and joins. Every index here must be in range.

import { bodyOf, joinBodies, lower, placeChildren, placeItems, type Children } from './balance.js';
import { vectorOf } from './build.js';
import { branch, Branch, EMPTY_BODY, EMPTY_LEAF, isLeaf, sizeOf, slotOf, Trunk } from './node.js';
import type { Leaf, Node, Vector } from './node.js';
import { itemAt } from './read.js';
import { concatVectors, sliceVector } from './slice.js';
import { BRANCH_WIDTH, LEAF_WIDTH, MAX_LEAF_WIDTH } from './widths.js';
import { MIN_BRANCH_WIDTH, MIN_LEAF_WIDTH } from './widths.js';

/** Replaces an item. The result is the same vector if the item is the same. */
export function setItem(vector: Vector, index: number, item: unknown): Vector {
  if (isLeaf(vector)) return setInLeaf(vector, index, item);
  let { head, body, tail } = vector;
  const inBody = index - head.length;
  if (inBody < 0) head = setInLeaf(head, index, item);
  else if (inBody < body.size) body = setInBranch(body, inBody, item);
  else tail = setInLeaf(tail, inBody - body.size, item);
  const same = body === vector.body && head === vector.head && tail === vector.tail;
  return same ? vector : new Trunk(head, body, tail, vector.size);
}

function setInLeaf(leaf: Leaf, index: number, item: unknown): Leaf {
  if (Object.is(leaf[index], item)) return leaf;
  const copy = leaf.slice();
  copy[index] = item;
  return copy;
}

function setInBranch(node: Branch, index: number, item: unknown): Branch {
  const slot = slotOf(node, index);
  const old = node.children[slot];
  index -= node.starts[slot];
  const child = isLeaf(old) ? setInLeaf(old, index, item) : setInBranch(old, index, item);
  return child === old ? node : replaceChild(node, slot, child, 0);
}

/** Replaces a child whose size has changed by `growth`. */
function replaceChild(node: Branch, slot: number, child: Node, growth: number): Branch {
  const children = node.children.slice();
  children[slot] = child;
  const size = node.size + growth;
  const { height, shift } = node;
  if (growth === 0) return new Branch(children, node.starts, size, height, shift);
  if (slot === children.length - 1) {
    // The last child's size is in no start. A regular branch only needs it not to be overfull.
    return new Branch(children, node.starts, size, height, sizeOf(child) > 1 << shift ? 0 : shift);
  }
  const starts = node.starts.slice();
  for (let later = slot + 1; later < children.length; later++) starts[later] += growth;
  return new Branch(children, starts, size, height, 0);
}

/** Puts `items` in the place of `count` items from an index. It does not keep the array. */
export function spliceVector(vector: Vector, index: number, count: number, items: Leaf): Vector {
  const size = sizeOf(vector) - count + items.length;
  if (isLeaf(vector)) {
    if (size <= LEAF_WIDTH) return spliceLeaf(vector, index, count, items);
  } else if (size > LEAF_WIDTH && items.length <= LEAF_WIDTH) {
    const edited = spliceTrunk(vector, index, count, items, size);
    if (edited !== undefined) return edited;
  }
  return replaceRange(vector, index, count, vectorOf(items));
}

/** Takes an item out and puts it back so that it has the index `to`. */
export function moveItem(vector: Vector, from: number, to: number): Vector {
  const item = itemAt(vector, from);
  // A move among copies of the item changes nothing. Only a short one is worth finding out.
  let at = to;
  if (Math.abs(from - to) <= LEAF_WIDTH) {
    while (at !== from && Object.is(itemAt(vector, at), item)) at += Math.sign(from - to);
  }
  if (at === from) return vector;
  return spliceVector(spliceVector(vector, from, 1, EMPTY_LEAF), to, 0, [item]);
}

/** Puts a vector in the place of `count` items from an index, and shares its nodes. */
export function replaceRange(vector: Vector, index: number, count: number, part: Vector): Vector {
  if (count + sizeOf(part) === 0) return vector;
  const front = concatVectors(sliceVector(vector, 0, index), part);
  return concatVectors(front, sliceVector(vector, index + count, sizeOf(vector)));
}

function spliceLeaf(leaf: Leaf, index: number, count: number, items: Leaf): Leaf {
  if (items.length === 1) return leaf.toSpliced(index, count, items[0]);
  if (items.length > 1) return leaf.toSpliced(index, count, ...items);
  // An empty result of `toSpliced` is an array of another kind.
  return count === leaf.length ? EMPTY_LEAF : leaf.toSpliced(index, count);
}

/** Splices within one leaf, or gives `undefined` where that is not enough. */
function spliceTrunk(
  { head, body, tail }: Trunk,
  index: number,
  count: number,
  items: Leaf,
  size: number,
): Trunk | undefined {
  const inBody = index - head.length;
  if (inBody + count <= 0) {
    head = spliceLeaf(head, index, count, items);
    if (head.length > LEAF_WIDTH) {
      body = joinBodies(EMPTY_BODY, head.slice(-LEAF_WIDTH), body);
      head = head.slice(0, -LEAF_WIDTH);
    }
  } else if (inBody >= body.size) {
    tail = spliceLeaf(tail, inBody - body.size, count, items);
    if (tail.length > LEAF_WIDTH) {
      body = joinBodies(body, tail.slice(0, LEAF_WIDTH), EMPTY_BODY);
      tail = tail.slice(LEAF_WIDTH);
    }
  } else {
    const edited = inBody < 0 ? undefined : spliceBranch(body, inBody, count, items);
    if (edited === undefined) return undefined;
    body = edited instanceof Branch ? lower(edited) : bodyOf(edited, body.height);
  }
  return new Trunk(head, body, tail, size);
}

/** Gives the new branch, its bare children if it must split or merge, or else `undefined`. */
function spliceBranch(
  node: Branch,
  index: number,
  count: number,
  items: Leaf,
): Branch | Children | undefined {
  const { children } = node;
  const slot = slotOf(node, index);
  const child = children[slot];
  const growth = items.length - count;
  index -= node.starts[slot];
  if (isLeaf(child)) {
    if (index + count > child.length) return undefined;
    const leaf = spliceLeaf(child, index, count, items);
    if (leaf.length >= MIN_LEAF_WIDTH && leaf.length <= MAX_LEAF_WIDTH) {
      return replaceChild(node, slot, leaf, growth);
    }
    if (leaf.length < MIN_LEAF_WIDTH && children.length === 1) return undefined;
    return withChildren(node, placeItems(children, slot, 1, leaf));
  }
  const edited = spliceBranch(child, index, count, items);
  if (edited instanceof Branch) return replaceChild(node, slot, edited, growth);
  return edited && withChildren(node, placeChildren(children, slot, edited, child.height));
}

/** A branch with other children, or the bare children if there are now too many or too few. */
function withChildren(node: Branch, children: Children): Branch | Children {
  const least = Math.min(MIN_BRANCH_WIDTH, node.children.length);
  const fits = children.length >= least && children.length <= BRANCH_WIDTH;
  return fits ? branch(children, node.height) : children;
}
