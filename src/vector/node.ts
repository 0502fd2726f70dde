// A persistent vector. Up to LEAF_WIDTH items are one bare array, a leaf. More are a `Trunk`: a
// counted B-tree between two leaves that take the edits at either end.
//
//   trunk     head [ a b ]       body       tail [ y z ]
//                                 │
//   branch             starts   [ 0  64  101 ]    how many items come before each child
//                      children [ •  •   •   ]
//                                 │
//   leaf                        [ c d e … ]
//
// - A leaf is full at LEAF_WIDTH items, and inserts may stretch it to MAX_LEAF_WIDTH. It holds
//   MIN_LEAF_WIDTH or more, unless it is the head or the tail, which may even be empty.
// - A branch has MIN_BRANCH_WIDTH children or more, unless it is on the left or right edge of the
//   body. That exception lets a slice cut the tree without mending it.
// - A branch whose children are all exactly full, but for a smaller last one, is regular: a shift
//   finds the child for an index. Building and pushing make only such branches.

import { BRANCH_BITS, BRANCH_WIDTH, LEAF_BITS, LEAF_WIDTH, MAX_SIZE } from './widths.js';

export type Leaf = readonly unknown[];
export type Node = Leaf | Branch;
export type Vector = Leaf | Trunk;

// Classes, because V8 watches where literals are made. After a bulk build it would put every new
// node straight in the old heap, where it keeps a write's garbage alive.

export class Branch {
  constructor(
    readonly children: readonly Node[],
    /** Branches share these where they can, so there may be more of them than children. */
    readonly starts: readonly number[],
    readonly size: number,
    /** It is 1 where the children are leaves. */
    readonly height: number,
    /** The bits of an index that lie within a child if the branch is regular, and else 0. */
    readonly shift: number,
  ) {}
}

export class Trunk {
  constructor(
    readonly head: Leaf,
    readonly body: Branch,
    readonly tail: Leaf,
    readonly size: number,
  ) {}
}

export const isLeaf = Array.isArray as (node: Node | Vector) => node is Leaf;

export const sizeOf = (node: Node | Vector) => (isLeaf(node) ? node.length : node.size);

export const heightOf = (node: Node) => (isLeaf(node) ? 0 : node.height);

export const widthOf = (node: Node) => (isLeaf(node) ? node.length : node.children.length);

// Spread, because `new Array(n)` stays of the kind that has holes, even once it is filled.
const BLANKS: unknown[] = [...new Array(Math.max(LEAF_WIDTH, BRANCH_WIDTH))];

// Pushed, so that V8 knows all starts for small integers.
const ZEROS = [0];
while (ZEROS.length < BRANCH_WIDTH) ZEROS.push(0);

/**
 * An array to fill, for a node. All leaves and lists of children descend from these, so that V8
 * sees one kind of array, with no holes and no spare room, whatever kind the caller's was.
 */
export const blank = <T = unknown>(width: number) => BLANKS.slice(0, width) as T[];

export const EMPTY_LEAF: Leaf = /* @__PURE__ */ blank(0);
export const EMPTY_BODY = /* @__PURE__ */ new Branch(EMPTY_LEAF as Node[], ZEROS, 0, 1, 0);

/** Two leaves, or two lists of children, as one. */
export function joinArrays<T>(a: readonly T[], b: readonly T[]): readonly T[] {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  // Not `concat`, which in V8 is a call into the runtime.
  return a.toSpliced(a.length, 0, ...b);
}

const shiftAt = (height: number) => LEAF_BITS + (height - 1) * BRANCH_BITS;

/** The starts of all regular branches, by height, for as long as they are small integers. */
const REGULAR_STARTS = /* @__PURE__ */ (() => {
  const table = [ZEROS];
  while (2 ** shiftAt(table.length + 1) <= MAX_SIZE) {
    const starts = ZEROS.slice();
    for (let slot = 0; slot < BRANCH_WIDTH; slot++) starts[slot] = slot << shiftAt(table.length);
    table.push(starts);
  }
  return table;
})();

/** A branch over one child or more. */
export function branch(children: readonly Node[], height: number): Branch {
  const last = children.length - 1;
  let slot = 0;
  if (height < REGULAR_STARTS.length) {
    const shift = shiftAt(height);
    while (slot < last && sizeOf(children[slot]) === 1 << shift) slot++;
    if (slot === last && sizeOf(children[last]) <= 1 << shift) {
      const size = (last << shift) + sizeOf(children[last]);
      return new Branch(children, REGULAR_STARTS[height], size, height, shift);
    }
  }
  const starts = ZEROS.slice(0, children.length);
  let size = 0;
  for (slot = 0; slot <= last; slot++) {
    starts[slot] = size;
    size += sizeOf(children[slot]);
  }
  return new Branch(children, starts, size, height, 0);
}

/** The slot of the child that holds an index, which must be in range. */
export function slotOf(node: Branch, index: number): number {
  if (node.shift !== 0) return index >> node.shift;
  // Children are of much the same size, so a guess by proportion is seldom more than a step out.
  const { starts } = node;
  const last = node.children.length - 1;
  let slot = ((index / node.size) * (last + 1)) | 0;
  while (starts[slot] > index) slot--;
  while (slot < last && starts[slot + 1] <= index) slot++;
  return slot;
}
