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

export type Node = unknown[];

// This file imports no code, because a minifier inlines the constants only of such files.
export const LEAF_SIZE = 16;
/** The indexes of a leaf's entries are multiples of this. */
export const ENTRY = 3;
export const FIRST_CHILD = 2;

// Every node is a copy of an array that has had a null in it, and never has a hole. So V8 sees one
// kind of array, and reads it with no checks. It has room for two full leaves.
const BLANK: Node = Array.from(Array(2 * ENTRY * LEAF_SIZE + 1), () => null);
function blank(length: number) {
  return BLANK.slice(0, length);
}

/** A leaf with room for `count` entries, for its maker to fill. */
export function blankLeaf(count: number): Node {
  const leaf = blank(ENTRY * count + 1);
  leaf[ENTRY * count] = 0;
  return leaf;
}

// A slice and a loop take less time than `toSpliced` on arrays as short as these, above all in Chromium.

/** Copies what `source` has from index `from` on to the end of `target`. */
function fillTail(target: Node, source: Node, from: number): Node {
  const offset = target.length - source.length;
  for (let i = from; i < source.length; i++) target[i + offset] = source[i];
  return target;
}

/** A copy with `width` free places at `index`. */
function widened(node: Node, index: number, width: number): Node {
  const result = blank(node.length + width);
  for (let i = 0; i < index; i++) result[i] = node[i];
  return fillTail(result, node, index);
}

/** A copy without the `width` places from `index` on. */
function narrowed(node: Node, index: number, width: number): Node {
  return fillTail(node.slice(0, node.length - width), node, index + width);
}

export const EMPTY = /* @__PURE__ */ blankLeaf(0);

export function isLeaf(node: Node) {
  return (node[0] as number) <= 0;
}

/** Whether a node that is no leaf is a bucket. */
export function isBucket(node: Node) {
  return node[1] === 0;
}

export function countOf(node: Node) {
  return isLeaf(node) ? (endOf(node) / ENTRY) | 0 : (node[0] as number);
}

// Leaves

/** The index after a leaf's last entry. */
export function endOf(leaf: Node) {
  return leaf.length - 1;
}

export function pathAt(leaf: Node, index: number) {
  return leaf[index] as number;
}

export function keyAt(leaf: Node, index: number) {
  return leaf[index + 1];
}

export function valueAt(leaf: Node, index: number) {
  return leaf[index + 2];
}

export function isOverfull(leaf: Node) {
  return endOf(leaf) > ENTRY * LEAF_SIZE;
}

/** The index of the first entry whose path is not below `path`, or else the end. */
export function seekPath(leaf: Node, path: number): number {
  let index = 0;
  while (pathAt(leaf, index) < path) index += ENTRY;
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
  const result = widened(leaf, index, ENTRY);
  putEntry(result, index, path, key, value);
  return result;
}

export function withoutEntry(leaf: Node, index: number): Node {
  return endOf(leaf) === ENTRY ? EMPTY : narrowed(leaf, index, ENTRY);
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

/** A leaf of the entries of two. */
export function joinLeaves(first: Node, second: Node): Node {
  if (second === EMPTY) return first;
  return fillTail(widened(first, endOf(first), endOf(second)), second, 0);
}

// Branches

// Slot 0 always starts a range. Without its bit, the rest is a small integer in every engine.
export function startsOf(branch: Node) {
  return ((branch[1] as number) << 1) | 1;
}

// How many bits are set in each number of 11 bits. A table takes fewer instructions than summing
// bits in parallel, which lets the processor overlap the cache misses of successive lookups.
const ONES = new Uint8Array(2048);
for (let i = 1; i < 2048; i++) ONES[i] = ONES[i >> 1] + (i & 1);

function popcount(bitmap: number): number {
  return ONES[bitmap & 2047] + ONES[(bitmap >> 11) & 2047] + ONES[bitmap >>> 22];
}

export function childIndex(branch: Node, slot: number): number {
  const laterStarts = branch[1] as number;
  return FIRST_CHILD + (laterStarts === -1 ? slot : popcount(laterStarts & ~(-1 << slot)));
}

export function childAt(branch: Node, index: number) {
  return branch[index] as Node;
}

/** A branch with no children yet, for its maker to push them on. */
export function blankBranch(): Node {
  return blank(FIRST_CHILD);
}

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
  const result = widened(branch, index, 1);
  result[index] = low;
  result[index + 1] = high;
  return setHeader(result, countOf(branch), startsOf(branch) | (1 << slot));
}

/** Replaces two leaves, of which the second starts at `slot`, with one. */
export function withLeavesJoined(branch: Node, index: number, slot: number): Node {
  const leaf = joinLeaves(childAt(branch, index), childAt(branch, index + 1));
  if (branch.length === FIRST_CHILD + 2) return leaf;
  const result = narrowed(branch, index, 1);
  result[index] = leaf;
  return setHeader(result, countOf(branch), startsOf(branch) ^ (1 << slot));
}

// Buckets

export function bucketPath(bucket: Node) {
  return bucket[2] as number;
}

export function bucketTree(bucket: Node) {
  return bucket[3] as Tree;
}

export function bucket(path: number, tree: Tree): Node {
  const node = blankBranch();
  node.push(path, tree);
  return setHeader(node, tree.size, 1);
}
