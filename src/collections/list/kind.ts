// How lists join the protocol. Seen as entries, a list has its indexes for keys.

import { vectorOf } from '../../vector/build.js';
import { isLeaf, sizeOf, Trunk, type Node, type Vector } from '../../vector/node.js';
import { everyPair, haveSameItems } from '../../vector/pair.js';
import { itemsOf, topNodes } from '../../vector/read.js';
import type { CollectionKind, NodeReader } from '../core/kind.js';
import { checkItems } from './checks.js';
import type { ListReader } from './reader.js';

/** What the code beside `ValueList` needs of one. */
export interface List extends ListReader<unknown> {
  /** @internal */
  readonly kind: ListKind;
  /** @internal */
  withRoot(root: Vector): List;
}

/** A node has no index of its own, as versions share it at different ones: its keys count from 0. */
interface ListNodeReader extends NodeReader<List> {
  /** How many items lie in and below a node. */
  sizeOf(node: object): number;
}

export interface ListKind extends CollectionKind<List, 'sequence'> {
  readonly nodes: ListNodeReader;
}

export const LIST_KIND: ListKind = {
  tag: 'ValueList',
  shape: 'sequence',
  orderCounts: true,
  nodes: {
    top: (list) => list.root,
    children(node: Node | Trunk) {
      if (isLeaf(node)) return [];
      return node instanceof Trunk ? topNodes(node) : node.children;
    },
    eachEntry(node: Node | Trunk, visit) {
      if (isLeaf(node)) node.forEach((item, offset) => visit(offset, item));
    },
    sizeOf,
  },
  build: (model, { values }) => model.withRoot(vectorOf(checkItems(values, 0))),
  pair(a, b, { left, right, both }) {
    const test = (ours: unknown, theirs: unknown, index: number) =>
      Object.is(ours, theirs) || both!(index, ours, index, theirs);
    if (both && !everyPair(a.root, b.root, test)) return false;
    const [longer, alone] = a.size > b.size ? [a, left] : [b, right];
    const common = Math.min(a.size, b.size);
    return !alone || itemsOf(longer.root, common).every((item, i) => alone(common + i, item));
  },
  equals: (a, b, sameItem) => haveSameItems(a.root, b.root, sameItem),
};
