// Reads the nodes of a ValueMap in order to draw them. Their layout is NOT public API and may
// change in any release; an application needs nothing in this file. A node is one array:
//
//   [ entry bitmap, child bitmap,  hash, key, value,  hash, key, value, …,  child, child ]
//
// A bitmap says which of 32 slots are in use. The child of the lowest slot comes last.

import type { Cell, Color, Drawing } from './drawing';

export type TrieNode = readonly unknown[];

const SLOTS = Array.from({ length: 32 }, (_, slot) => slot);
const slotsIn = (bitmap: unknown) => SLOTS.filter((slot) => ((bitmap as number) >>> slot) & 1);

export function rootOf(drawing: Drawing): TrieNode {
  return (drawing as unknown as { root: TrieNode }).root;
}

export function entriesOf(node: TrieNode): { at: Cell; color: Color }[] {
  return slotsIn(node[0]).map((_, i) => ({
    at: node[3 + 3 * i] as Cell,
    color: node[4 + 3 * i] as Color,
  }));
}

/** The child in each of the 32 slots, where there is one. */
export function childrenOf(node: TrieNode | undefined): (TrieNode | undefined)[] {
  const used = slotsIn(node?.[1] ?? 0);
  return SLOTS.map((slot) =>
    used.includes(slot) ? (node!.at(-1 - used.indexOf(slot)) as TrieNode) : undefined,
  );
}
