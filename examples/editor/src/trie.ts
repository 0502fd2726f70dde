// Reads the nodes of a ValueMap in order to draw them. Their layout is NOT public API and may
// change in any release; an application needs nothing in this file. A node is one array:
//
//   leaf     [ path, key, value,  path, key, value, …,  0 ]    a path is negative
//   branch   [ count, starts,  child, child, … ]
//
// A branch's children divide its 32 slots into ranges. One starts at slot 0, and `starts` has a bit
// for each later slot that starts another.

import type { Cell, Color, Drawing } from './drawing';

export type TrieNode = readonly unknown[];

const SLOTS = Array.from({ length: 32 }, (_, slot) => slot);
const isLeaf = (node: TrieNode) => (node[0] as number) <= 0;

export function rootOf(drawing: Drawing): TrieNode {
  return (drawing as unknown as { root: TrieNode }).root;
}

export function entriesOf(node: TrieNode): { at: Cell; color: Color }[] {
  return Array.from({ length: isLeaf(node) ? (node.length - 1) / 3 : 0 }, (_, i) => ({
    at: node[3 * i + 1] as Cell,
    color: node[3 * i + 2] as Color,
  }));
}

/** For each of the 32 slots, the child whose range starts there, unless it is empty. */
export function childrenOf(node: TrieNode | undefined): (TrieNode | undefined)[] {
  const starts = node && !isLeaf(node) ? ((node[1] as number) << 1) | 1 : 0;
  const used = SLOTS.filter((slot) => (starts >>> slot) & 1);
  return SLOTS.map((slot) => {
    const child = used.includes(slot) ? (node![2 + used.indexOf(slot)] as TrieNode) : undefined;
    return child && child.length > 1 ? child : undefined;
  });
}
