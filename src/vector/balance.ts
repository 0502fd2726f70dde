// Keeping the nodes of a body between their two widths, as bodies are edited and joined.
//
// An edit hands its parent a bare list of children, which may be too long or too short for a
// branch. The parent packs that into branches, and merges a narrow one with its neighbour.

import { blank, branch, EMPTY_BODY, EMPTY_LEAF, joinArrays, widthOf } from './node.js';
import type { Branch, Leaf, Node } from './node.js';
import { BRANCH_WIDTH, MAX_LEAF_WIDTH, MIN_BRANCH_WIDTH, MIN_LEAF_WIDTH } from './widths.js';

export type Children = readonly Node[];

/** Where a body is growing. A branch that splits at an end leaves a full one behind. */
type Growth = 'front' | 'middle' | 'back';

/** Cuts an array into as few parts as will fit a width, of nearly equal lengths. */
function divide<T>(all: readonly T[], width: number): (readonly T[])[] {
  const count = Math.ceil(all.length / width);
  const parts = blank<readonly T[]>(count);
  for (let i = 0, from = 0; i < count; i++) {
    const to = Math.floor(((i + 1) * all.length) / count);
    parts[i] = count === 1 ? all : all.slice(from, to);
    from = to;
  }
  return parts;
}

/** Branches of a height over any number of children. */
function pack(children: Children, height: number, growth: Growth): Branch[] {
  let parts: Children[];
  if (growth === 'middle' || children.length <= BRANCH_WIDTH) {
    parts = divide(children, BRANCH_WIDTH);
  } else {
    const cut = growth === 'back' ? BRANCH_WIDTH : children.length - BRANCH_WIDTH;
    parts = [children.slice(0, cut), children.slice(cut)];
  }
  const branches = blank<Branch>(parts.length);
  for (let i = 0; i < parts.length; i++) branches[i] = branch(parts[i], height);
  return branches;
}

/** Puts any number of items in the place of `count` leaves. Too few join a neighbour. */
export function placeItems(leaves: Children, slot: number, count: number, items: Leaf): Children {
  if (items.length > 0 && items.length < MIN_LEAF_WIDTH) {
    items =
      slot > 0
        ? joinArrays(leaves[--slot] as Leaf, items)
        : joinArrays(items, leaves[count] as Leaf);
    count++;
  }
  return leaves.toSpliced(slot, count, ...divide(items, MAX_LEAF_WIDTH));
}

/** Puts any number of children in the place of the branch in a slot. Too few join a neighbour. */
export function placeChildren(
  branches: Children,
  slot: number,
  children: Children,
  height: number,
  growth: Growth = 'middle',
): Children {
  let count = 1;
  if (children.length < MIN_BRANCH_WIDTH && growth === 'middle' && branches.length > count) {
    const narrow = branch(children, height);
    count++;
    children =
      slot > 0
        ? zip(branches[--slot] as Branch, EMPTY_LEAF, narrow, growth)
        : zip(narrow, EMPTY_LEAF, branches[1] as Branch, growth);
  }
  return branches.toSpliced(slot, count, ...pack(children, height, growth));
}

/**
 * The children of a branch that holds `left`, `items` and `right`, as high as the higher of the
 * two. It goes down the edges where they meet, which may have narrow nodes, and mends those.
 */
function zip(left: Branch, items: Leaf, right: Branch, growth: Growth): Children {
  const height = Math.max(left.height, right.height);
  const [ours, theirs] = [left.children, right.children];
  if (height === 1) {
    return placeItems(joinArrays(ours, theirs), ours.length, 0, items);
  }
  const slot = left.height === height ? ours.length - 1 : 0;
  const innerLeft = left.height === height ? (ours[slot] as Branch) : left;
  const innerRight = right.height === height ? (theirs[0] as Branch) : right;
  let branches = left.height === height ? ours : theirs;
  if (left.height === right.height) branches = joinArrays(ours, theirs.slice(1));
  const seam = zip(innerLeft, items, innerRight, growth);
  return placeChildren(branches, slot, seam, height - 1, growth);
}

/** A body over any number of children of a branch of this height. */
export function bodyOf(children: Children, height: number, growth: Growth = 'middle'): Branch {
  if (children.length === 0) return EMPTY_BODY;
  if (children.length <= BRANCH_WIDTH) return lower(branch(children, height));
  return branch(pack(children, height, growth), height + 1);
}

/** Takes off the levels that a body is too small to need. */
export function lower(body: Branch): Branch {
  if (body.height === 1 || body.children.length > 2) return body;
  const [left, right] = body.children as Branch[];
  if (right === undefined) return lower(left);
  const isSparse = widthOf(left) + widthOf(right) <= MIN_BRANCH_WIDTH;
  return isSparse ? joinBodies(left, EMPTY_LEAF, right) : body;
}

/**
 * One body from two, and up to two leaves' worth of items between them. If both are empty, the
 * items must be enough for a leaf.
 */
export function joinBodies(left: Branch, items: Leaf, right: Branch): Branch {
  const growth = right.size === 0 ? 'back' : left.size === 0 ? 'front' : 'middle';
  return bodyOf(zip(left, items, right, growth), Math.max(left.height, right.height), growth);
}
