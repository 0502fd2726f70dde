// Each node is one flat array, and only this file knows where things are in it.
//
//   leaf     [ path, key, value,  path, key, value, …,  0 ]    sorted by path; the 0 ends a scan
//   branch   [ count, starts,  child, child, … ]               `count` entries lie below it
//   bucket   [ count, 0,  path, tree ]                         below the last level; one path
//
// A branch's children divide its 32 slots into ranges, and `starts` has a bit for the first slot of
// each. A range of up to LEAF_SIZE entries is one leaf. A fuller one is halved, until it is a single
// slot, which gets a branch of its own:
//
//   slots    0               16      24   28 29 30
//   ranges   [     leaf     ][ leaf ][leaf][•][•][leaf]
//
// So the shape follows the contents alone, and leaves are two thirds full at any size of map.

import type { Tree } from '../btree/tree.js';
import { popcount, slotOf } from './bits.js';

export type Node = unknown[];

export const LEAF_SIZE = 16;
/** The indexes of a leaf's entries are multiples of this. */
export const ENTRY = 3;
export const FIRST_CHILD = 2;

// Every node is a copy of an array that has had a null in it, and never has a hole. So V8 sees one
// kind of array, and copies it in blocks: `toSpliced` is thirty times slower on one with holes.
const BLANK: Node = Array.from(Array(ENTRY * LEAF_SIZE + 1), () => null);

/** A leaf with room for `count` entries, for its maker to fill. */
export function blankLeaf(count: number): Node {
  const leaf = BLANK.slice(0, ENTRY * count + 1);
  leaf[ENTRY * count] = 0;
  return leaf;
}

export const EMPTY = /* @__PURE__ */ blankLeaf(0);

export const isLeaf = (node: Node) => (node[0] as number) <= 0;
/** Whether a node that is no leaf is a bucket. */
export const isBucket = (node: Node) => node[1] === 0;
export const countOf = (node: Node) =>
  isLeaf(node) ? (endOf(node) / ENTRY) | 0 : (node[0] as number);

// Leaves

/** The index after a leaf's last entry. */
export const endOf = (leaf: Node) => leaf.length - 1;
export const pathAt = (leaf: Node, index: number) => leaf[index] as number;
export const keyAt = (leaf: Node, index: number) => leaf[index + 1];
export const valueAt = (leaf: Node, index: number) => leaf[index + 2];
export const isOverfull = (leaf: Node) => endOf(leaf) > ENTRY * LEAF_SIZE;

/** The index of the first entry whose path is not below `path`, or else the end. */
export function seekPath(leaf: Node, path: number): number {
  let index = 0;
  while (pathAt(leaf, index) < path) index += ENTRY;
  return index;
}

/** The index of the first entry from `index` on that lies in `slot` or a later one. */
export function seekSlot(leaf: Node, index: number, shift: number, slot: number): number {
  while (index < endOf(leaf) && slotOf(pathAt(leaf, index), shift) < slot) index += ENTRY;
  return index;
}

export function putEntry(leaf: Node, index: number, path: number, key: unknown, value: unknown) {
  leaf[index] = path;
  leaf[index + 1] = key;
  leaf[index + 2] = value;
}

/** Adds a last entry to a leaf that nobody else sees. */
export function pushEntry(leaf: Node, path: number, key: unknown, value: unknown): void {
  leaf[endOf(leaf)] = path;
  leaf.push(key, value, 0);
}

export function withValue(leaf: Node, index: number, value: unknown, inPlace: boolean): Node {
  const result = inPlace ? leaf : leaf.slice();
  result[index + 2] = value;
  return result;
}

export function withEntry(leaf: Node, index: number, path: number, key: unknown, value: unknown) {
  return leaf.toSpliced(index, 0, path, key, value);
}

export function withoutEntry(leaf: Node, index: number): Node {
  return endOf(leaf) === ENTRY ? EMPTY : leaf.toSpliced(index, ENTRY);
}

/** A new leaf of the entries between two indexes. */
export function sliceLeaf(leaf: Node, from: number, to: number): Node {
  if (from === to) return EMPTY;
  const part = leaf.slice(from, to + 1);
  part[to - from] = 0;
  return part;
}

export function fitOneLeaf(a: Node, b: Node): boolean {
  return endOf(a) + endOf(b) <= ENTRY * LEAF_SIZE && isLeaf(a) && isLeaf(b);
}

/** A new leaf of the entries of two. */
export function joinLeaves(first: Node, second: Node): Node {
  const offset = endOf(first);
  if (offset + endOf(second) === 0) return EMPTY;
  const leaf = BLANK.slice(0, offset + second.length);
  for (let i = 0; i < offset; i++) leaf[i] = first[i];
  for (let i = 0; i < second.length; i++) leaf[offset + i] = second[i];
  return leaf;
}

// Branches

// Slot 0 always starts a range. Without its bit, the rest is a small integer in every engine.
export const startsOf = (branch: Node) => ((branch[1] as number) << 1) | 1;

export function childIndex(branch: Node, slot: number): number {
  const laterStarts = branch[1] as number;
  return FIRST_CHILD + (laterStarts === -1 ? slot : popcount(laterStarts & ~(-1 << slot)));
}

export const childAt = (branch: Node, index: number) => branch[index] as Node;

/** A branch with no children yet, for its maker to push them on. */
export const blankBranch = (): Node => BLANK.slice(0, FIRST_CHILD);

export function setHeader(branch: Node, count: number, starts: number): Node {
  branch[0] = count;
  branch[1] = starts >> 1;
  return branch;
}

/** Replaces a child whose count changed by `growth`. */
export function withChild(
  branch: Node,
  index: number,
  child: Node,
  growth: number,
  inPlace: boolean,
) {
  const result = inPlace ? branch : branch.slice();
  result[0] = (branch[0] as number) + growth;
  result[index] = child;
  return result;
}

/** Replaces a child with two, of which the second starts at `slot`. */
export function withChildHalved(branch: Node, index: number, slot: number, low: Node, high: Node) {
  const result = branch.toSpliced(index, 1, low, high);
  return setHeader(result, countOf(branch), startsOf(branch) | (1 << slot));
}

/** Replaces two leaves, of which the second starts at `slot`, with one. */
export function withLeavesJoined(branch: Node, index: number, slot: number): Node {
  const leaf = joinLeaves(childAt(branch, index), childAt(branch, index + 1));
  if (branch.length === FIRST_CHILD + 2) return leaf;
  const result = branch.toSpliced(index, 2, leaf);
  return setHeader(result, countOf(branch), startsOf(branch) ^ (1 << slot));
}

// Buckets

export const bucketPath = (bucket: Node) => bucket[2] as number;
export const bucketTree = (bucket: Node) => bucket[3] as Tree;

export function bucket(path: number, tree: Tree): Node {
  return setHeader([null, null, path, tree], tree.size, 1);
}
