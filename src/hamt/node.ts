// A node is one flat array:
//
//   [ entryMap, childMap,  hash, key, value,  hash, key, value, …,  child, child ]
//     └─── bitmaps ────┘   └── entries, lowest slot first ──────┘   └ lowest last ┘
//
// Keys with one full hash sit below the last level, in a bucket: [ 0, 0, hash, tree ].
//
// Every child holds two entries or more: a lone one moves up into its parent. So equal contents
// have equal shapes. Only this file and those that make nodes know where things are in the array.

import type { Tree } from '../btree/tree.js';
import { bitOf, BITS, popcount, rank, slotOf } from './bits.js';

export type Node = unknown[];

export const FIRST_ENTRY = 2;
export const ENTRY_WIDTH = 3;

// Every node is a copy of an array with a null in it, and never has a hole. So V8 sees one kind of
// array, never one of integers or floats, and copies it in blocks: `toSpliced` is three times as
// fast as a loop on a full node, but thirty times slower on an array with holes.
export function withMaps(node: Node, entries: number, children: number): Node {
  node[0] = entries;
  node[1] = children;
  return node;
}

export const EMPTY = /* @__PURE__ */ withMaps([null, null], 0, 0);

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

export const childIndex = (node: Node, bit: number) => node.length - 1 - rank(childMap(node), bit);
export const childAt = (node: Node, bit: number) => node[childIndex(node, bit)] as Node;

export const isEmpty = (node: Node) => node.length === FIRST_ENTRY;
export const isSingle = (node: Node) =>
  node.length === FIRST_ENTRY + ENTRY_WIDTH && childMap(node) === 0;
export const isBucket = (node: Node) => node.length === 4 && childMap(node) === 0;
/** Whether a node has entries and nothing else. */
export const isLeaf = (node: Node) => childMap(node) === 0 && !isBucket(node);
export const bucketTree = (bucket: Node) => bucket[3] as Tree;

const LONGEST: Node = Array.from(Array(FIRST_ENTRY + 32 * ENTRY_WIDTH), () => null);

/** A node with room for these entries and children, for its maker to fill. */
export function blank(entries: number, children: number): Node {
  const length = FIRST_ENTRY + ENTRY_WIDTH * popcount(entries) + popcount(children);
  return withMaps(LONGEST.slice(0, length), entries, children);
}

export function putEntry(
  node: Node,
  index: number,
  hash: number,
  key: unknown,
  value: unknown,
): void {
  node[index] = hash;
  node[index + 1] = key;
  node[index + 2] = value;
}

export function bucket(hash: number, tree: Tree): Node {
  return withMaps([null, null, hash, tree], 0, 0);
}

export function single(shift: number, hash: number, key: unknown, value: unknown): Node {
  return withMaps([null, null, hash, key, value], bitOf(hash, shift), 0);
}

/** The subtree of two entries whose hashes differ. */
export function pair(
  shift: number,
  hash: number,
  key: unknown,
  value: unknown,
  otherHash: number,
  otherKey: unknown,
  otherValue: unknown,
): Node {
  const slot = slotOf(hash, shift);
  const otherSlot = slotOf(otherHash, shift);
  if (slot === otherSlot) {
    const child = pair(shift + BITS, hash, key, value, otherHash, otherKey, otherValue);
    return withMaps([null, null, child], 0, 1 << slot);
  }
  const node =
    slot < otherSlot
      ? [null, null, hash, key, value, otherHash, otherKey, otherValue]
      : [null, null, otherHash, otherKey, otherValue, hash, key, value];
  return withMaps(node, (1 << slot) | (1 << otherSlot), 0);
}

/** The child in a slot, or else its entry alone in a node of the level `shift`. */
export function subtreeAt(node: Node, bit: number, shift: number): Node {
  if (hasChild(node, bit)) return childAt(node, bit);
  const index = entryIndex(node, bit);
  return single(shift, hashAt(node, index), keyAt(node, index), valueAt(node, index));
}

// These edits take the index that their caller has found already.

export function withValue(node: Node, index: number, value: unknown, inPlace: boolean): Node {
  const result = inPlace ? node : node.slice();
  result[index + 2] = value;
  return result;
}

export function withChild(node: Node, index: number, child: Node, inPlace: boolean): Node {
  const result = inPlace ? node : node.slice();
  result[index] = child;
  return result;
}

export function withEntryAdded(
  node: Node,
  bit: number,
  index: number,
  hash: number,
  key: unknown,
  value: unknown,
): Node {
  return withMaps(node.toSpliced(index, 0, hash, key, value), entryMap(node) | bit, childMap(node));
}

export function withEntryRemoved(node: Node, bit: number, index: number): Node {
  return withMaps(node.toSpliced(index, ENTRY_WIDTH), entryMap(node) ^ bit, childMap(node));
}

// These two copy once and then shift by hand. Two splices are slower in Chromium and Bun.

/** Replaces the entry in a slot with a child. */
export function withEntryPushedDown(node: Node, bit: number, child: Node): Node {
  const result = node.slice(0, -2);
  const place = childIndex(node, bit) - 2;
  for (let i = entryIndex(node, bit); i < place; i++) result[i] = node[i + ENTRY_WIDTH];
  result[place] = child;
  for (let i = place + 1; i < result.length; i++) result[i] = node[i + 2];
  return withMaps(result, entryMap(node) ^ bit, childMap(node) | bit);
}

/** Replaces the child in a slot with the one entry of `lone`. */
export function withEntryPulledUp(node: Node, bit: number, lone: Node): Node {
  const index = entryIndex(node, bit);
  const result = node.toSpliced(index, 0, hashAt(lone, FIRST_ENTRY), keyAt(lone, FIRST_ENTRY));
  // Closing the child's place opens one for the value.
  for (let i = childIndex(node, bit) + 2; i > index + 2; i--) result[i] = result[i - 1];
  result[index + 2] = valueAt(lone, FIRST_ENTRY);
  return withMaps(result, entryMap(node) | bit, childMap(node) ^ bit);
}
