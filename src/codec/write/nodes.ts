// What the writer has to know of a collection's structure in order to see what two versions share.

import { zipTrees } from '../../btree/zip.js';
import type { Keyed } from '../../collections/core/keyed.js';
import { byTicket, type OrderedRoot, type Slot } from '../../collections/ordered/backend.js';

export type Entry = readonly [token: unknown, value: unknown, rank?: number];

/** Is told of an entry as it was and as it is, and returns whether to go on. */
type OnPair = (before: Entry | undefined, after: Entry | undefined) => boolean;

const plainEntry = (token: unknown, value: unknown): Entry => [token, value];
const rankedEntry = (_: unknown, slot: unknown): Entry => {
  const { token, value, ticket } = slot as Slot;
  return [token, value, ticket];
};
const sequenceOf = ({ root }: Keyed) => (root as OrderedRoot).sequence;

/** Pairs the entries outside shared nodes. Where order counts, one that has moved is another entry. */
export function pairEntries(a: Keyed, b: Keyed, onPair: OnPair): boolean {
  const { orderCounts } = a.kind;
  const entry = orderCounts ? rankedEntry : plainEntry;
  const zip = {
    left: (key: unknown, item: unknown) => onPair(entry(key, item), undefined),
    right: (key: unknown, item: unknown) => onPair(undefined, entry(key, item)),
    both: (key: unknown, item: unknown, nextKey: unknown, nextItem: unknown) =>
      onPair(entry(key, item), entry(nextKey, nextItem)),
  };
  if (orderCounts) return zipTrees(sequenceOf(a), sequenceOf(b), byTicket.compare, zip);
  return a.kind.pair(a, b, zip);
}

/** Walks down from the top of a collection, into the nodes for which `enter` returns true. */
export function descend(collection: Keyed, enter: (node: object, depth: number) => boolean): void {
  const { nodes } = collection.kind;
  const visit = (node: object, depth: number): void => {
    if (enter(node, depth)) for (const child of nodes.children(node)) visit(child, depth + 1);
  };
  visit(nodes.top(collection), 0);
}
