// A node is one flat array:
//
//   [ entryMap, childMap,  hash, key, value,  hash, key, value, …,  child, child ]
//     └─── bitmaps ────┘   └── entries, lowest slot first ──────┘   └ lowest last ┘
//
// Keys with one full hash sit below the last level, in a bucket: [ 0, 0, hash, tree ].
//
// Every child holds two entries or more: a lone one moves up into its parent. So equal contents
// have equal shapes. Only this file and builder.ts know where things are in the array.

import type { Tree } from '../tree/tree.js';
import { bitOf, popcount, rank } from './bits.js';

export type Node = unknown[];

export const FIRST_ENTRY = 2;
export const ENTRY_WIDTH = 3;

/** All nodes come from here or from `slice`, so that the engine sees one kind of array. */
export function allocate(length: number, entries: number, children: number): Node {
  const node = new Array<unknown>(length);
  // Otherwise V8 would store a node of numbers as an array of integers or of floats.
  node[0] = null;
  node[0] = entries;
  node[1] = children;
  return node;
}

export const EMPTY = /* @__PURE__ */ allocate(FIRST_ENTRY, 0, 0);

export const entryMap = (node: Node) => node[0] as number;
export const childMap = (node: Node) => node[1] as number;
export const hasEntry = (node: Node, bit: number) => (entryMap(node) & bit) !== 0;
export const hasChild = (node: Node, bit: number) => (childMap(node) & bit) !== 0;

/** Where the entry for `bit` begins, or would begin. */
export const entryIndex = (node: Node, bit: number) =>
  FIRST_ENTRY + ENTRY_WIDTH * rank(entryMap(node), bit);
/** Where the entries end and the children begin. */
export const entriesEnd = (node: Node) => FIRST_ENTRY + ENTRY_WIDTH * popcount(entryMap(node));
export const hashAt = (node: Node, index: number) => node[index] as number;
export const keyAt = (node: Node, index: number) => node[index + 1];
export const valueAt = (node: Node, index: number) => node[index + 2];

const childIndex = (node: Node, bit: number) => node.length - 1 - rank(childMap(node), bit);
export const childAt = (node: Node, bit: number) => node[childIndex(node, bit)] as Node;

export const isEmpty = (node: Node) => node.length === FIRST_ENTRY;
export const isSingle = (node: Node) =>
  node.length === FIRST_ENTRY + ENTRY_WIDTH && childMap(node) === 0;
export const isBucket = (node: Node) => node.length === 4 && childMap(node) === 0;
export const bucketTree = (bucket: Node) => bucket[3] as Tree;

export function bucket(hash: number, tree: Tree): Node {
  const node = allocate(4, 0, 0);
  node[2] = hash;
  node[3] = tree;
  return node;
}

function putEntry(node: Node, index: number, hash: number, key: unknown, value: unknown): Node {
  node[index] = hash;
  node[index + 1] = key;
  node[index + 2] = value;
  return node;
}

/** Copies the slots from `start` to `end` of `from` into `to`, moved along by `offset`. */
function copy(from: Node, start: number, end: number, to: Node, offset: number): void {
  for (let i = start; i < end; i++) to[i + offset] = from[i];
}

export function single(shift: number, hash: number, key: unknown, value: unknown): Node {
  const node = allocate(FIRST_ENTRY + ENTRY_WIDTH, bitOf(hash, shift), 0);
  return putEntry(node, FIRST_ENTRY, hash, key, value);
}

/** The child in a slot, or else its entry alone in a node of the level `shift`. */
export function subtreeAt(node: Node, bit: number, shift: number): Node {
  if (hasChild(node, bit)) return childAt(node, bit);
  const index = entryIndex(node, bit);
  return single(shift, hashAt(node, index), keyAt(node, index), valueAt(node, index));
}

export function withValue(node: Node, index: number, value: unknown, inPlace: boolean): Node {
  const result = inPlace ? node : node.slice();
  result[index + 2] = value;
  return result;
}

export function withChild(node: Node, bit: number, child: Node, inPlace: boolean): Node {
  const result = inPlace ? node : node.slice();
  result[childIndex(node, bit)] = child;
  return result;
}

export function withEntryAdded(
  node: Node,
  bit: number,
  hash: number,
  key: unknown,
  value: unknown,
): Node {
  const index = entryIndex(node, bit);
  const result = allocate(node.length + ENTRY_WIDTH, entryMap(node) | bit, childMap(node));
  copy(node, FIRST_ENTRY, index, result, 0);
  copy(node, index, node.length, result, ENTRY_WIDTH);
  return putEntry(result, index, hash, key, value);
}

export function withEntryRemoved(node: Node, bit: number): Node {
  const index = entryIndex(node, bit);
  const result = allocate(node.length - ENTRY_WIDTH, entryMap(node) ^ bit, childMap(node));
  copy(node, FIRST_ENTRY, index, result, 0);
  copy(node, index + ENTRY_WIDTH, node.length, result, -ENTRY_WIDTH);
  return result;
}

/** Replaces the entry in a slot with a child. */
export function withEntryPushedDown(node: Node, bit: number, child: Node): Node {
  const index = entryIndex(node, bit);
  const gap = childIndex(node, bit) + 1;
  const result = allocate(node.length - 2, entryMap(node) ^ bit, childMap(node) | bit);
  copy(node, FIRST_ENTRY, index, result, 0);
  copy(node, index + ENTRY_WIDTH, gap, result, -ENTRY_WIDTH);
  result[gap - ENTRY_WIDTH] = child;
  copy(node, gap, node.length, result, 1 - ENTRY_WIDTH);
  return result;
}

/** Replaces the child in a slot with the one entry of `lone`. */
export function withEntryPulledUp(node: Node, bit: number, lone: Node): Node {
  const index = entryIndex(node, bit);
  const gap = childIndex(node, bit);
  const result = allocate(node.length + 2, entryMap(node) | bit, childMap(node) ^ bit);
  copy(node, FIRST_ENTRY, index, result, 0);
  copy(lone, FIRST_ENTRY, lone.length, result, index - FIRST_ENTRY);
  copy(node, index, gap, result, ENTRY_WIDTH);
  copy(node, gap + 1, node.length, result, ENTRY_WIDTH - 1);
  return result;
}
