// The nodes of any collection in one shape, for a walk that remembers which ones it has seen.

import type { OrderedRoot, Slot } from '../collections/ordered/store.js';
import type { Collection } from '../collections/shared/collection.js';
import { bucketTree, isBucket, type Node } from '../hamt/node.js';
import { childrenOf, eachOwnEntry } from '../hamt/walk.js';
import type { Tree } from '../btree/tree.js';

export type AnyNode = Node | Tree;

/** What one node holds itself. */
export interface NodeContents {
  readonly entries: (readonly [token: unknown, value: unknown])[];
  readonly children: readonly AnyNode[];
}

/** A node below which all of a collection's entries lie. */
export function topNode({ store, root }: Collection): AnyNode {
  return store.family === 'Ordered' ? (root as OrderedRoot).sequence : (root as AnyNode);
}

export function readNode(node: AnyNode, { store }: Collection): NodeContents {
  if (Array.isArray(node)) return readTrieNode(node);
  const { keys, items, isBranch } = node;
  if (isBranch) return { entries: [], children: items as Tree[] };
  const entries: NodeContents['entries'] =
    store.family === 'Ordered'
      ? (items as Slot[]).map(({ token, value }) => [token, value])
      : keys.map((token, i) => [token, items[i]]);
  return { entries, children: [] };
}

function readTrieNode(node: Node): NodeContents {
  if (isBucket(node)) return { entries: [], children: [bucketTree(node)] };
  const entries: NodeContents['entries'] = [];
  eachOwnEntry(node, (token, value) => entries.push([token, value]));
  return { entries, children: childrenOf(node) };
}
