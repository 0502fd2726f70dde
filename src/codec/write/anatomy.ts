// What the writer has to know of each family's structure in order to see what two versions share.

import { byTicket, type OrderedRoot, type Slot } from '../../collections/ordered/store.js';
import type { Collection } from '../../collections/shared/collection.js';
import type { Store } from '../../collections/shared/store.js';
import { bucketTree, isBucket, type Node } from '../../hamt/node.js';
import { childrenOf, eachOwnEntry } from '../../hamt/walk.js';
import type { Zip } from '../../contracts.js';
import type { Tree } from '../../btree/tree.js';
import { everyInTree } from '../../btree/walk.js';
import { zipTrees } from '../../btree/zip.js';

export type Entry = readonly [token: unknown, value: unknown, rank?: number];

export interface Anatomy {
  top(collection: Collection): object;
  children(node: object): readonly object[];
  /** Visits what a node holds itself, outside its children, as `zip` would report it. */
  visitOwn(node: object, visit: (key: unknown, item: unknown) => unknown): void;
  /** Pairs off what two collections hold outside the nodes that they share. */
  zip(a: Collection, b: Collection, zip: Zip): boolean;
  /** The entry for a key and an item of the structure. */
  entry(key: unknown, item: unknown): Entry;
}

const trie: Anatomy = {
  top: ({ root }) => root as Node,
  children: childrenOf,
  visitOwn(node: Node, visit) {
    if (isBucket(node)) everyInTree(bucketTree(node), (key, item) => (visit(key, item), true));
    else eachOwnEntry(node, visit);
  },
  zip: (a, b, zip) => a.store.zip(a.root, b.root, zip),
  entry: (token, value) => [token, value],
};

const tree: Anatomy = {
  ...trie,
  children: ({ items, isBranch }: Tree) => (isBranch ? (items as Tree[]) : []),
  visitOwn({ keys, items, isBranch }: Tree, visit) {
    if (!isBranch) keys.forEach((key, i) => visit(key, items[i]));
  },
};

const sequenceOf = ({ root }: Collection) => (root as OrderedRoot).sequence;

/** An ordered collection goes by its sequence, in which an entry that has moved is another entry. */
const sequence: Anatomy = {
  ...tree,
  top: sequenceOf,
  zip: (a, b, zip) => zipTrees(sequenceOf(a), sequenceOf(b), byTicket.compare, zip),
  entry: (ticket, slot) => [(slot as Slot).token, (slot as Slot).value, ticket as number],
};

const ANATOMIES: Record<Store['family'], Anatomy> = {
  Value: trie,
  Sorted: tree,
  Ordered: sequence,
};

export function anatomyOf({ store }: Collection): Anatomy {
  return ANATOMIES[store.family];
}

/** Walks down from the top of a collection, into the nodes for which `enter` returns true. */
export function descend(collection: Collection, enter: (node: object, depth: number) => boolean) {
  const { top, children } = anatomyOf(collection);
  const visit = (node: object, depth: number): void => {
    if (enter(node, depth)) for (const child of children(node)) visit(child, depth + 1);
  };
  visit(top(collection), 0);
}
