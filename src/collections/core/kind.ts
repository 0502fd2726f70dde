// The protocol of the collections. Each kind describes itself once, and the code above asks that
// description, or switches on `collection.shape` with no default, so that the compiler names each
// place that a new shape needs. CONTRIBUTING.md says how to add a kind.

import type { Resolve, Zip } from '../../contracts.js';
import type { Comparison } from '../../equiv/core/comparison.js';

/** The entries of a collection to be: a token for each key, and its value. */
export interface Columns {
  readonly tokens: unknown[];
  readonly values: unknown[];
}

/** Whether two values that lie at the same place in two collections count as equal. */
export type SameValue = (ours: unknown, theirs: unknown) => boolean;

/** A collection's nodes, for a walk that remembers those it has seen. A node never changes. */
export interface NodeReader<C = never, Node extends object = object> {
  /** The node below which all entries lie. */
  top(collection: C): Node;
  /** In the order of iteration. */
  children(node: Node): readonly Node[];
  /** Visits the entries that lie in a node itself, and not below it. */
  eachEntry(node: Node, visit: (token: unknown, value: unknown) => unknown): void;
}

/**
 * What a kind of collection says of itself. Each is seen as entries: a set's have the value
 * `undefined`, and a history's have their distance from the present as their key.
 */
export interface CollectionKind<C, Shape extends string> {
  /** The name of its class, which is also its name in stored text. */
  readonly tag: string;
  readonly shape: Shape;
  /** Whether the order of its entries counts in equality, and so in hashes and key strings. */
  readonly orderCounts: boolean;
  readonly nodes: NodeReader<C>;
  /** A collection of these entries that is otherwise like `model`, whose strategy it takes. */
  build(model: C, entries: Columns, resolve?: Resolve): C;
  /** Pairs the entries of two versions by key, and skips what they share. */
  pair(a: C, b: C, zip: Zip): boolean;
  /** Whether two collections of this kind are equal. It skips what they share. */
  equals(a: C, b: C, sameValue: SameValue, walk?: Comparison): boolean;
}

/** The base of every collection and of its draft. A draft has the kind of its collection. */
export abstract class Described {
  /** @internal */
  abstract readonly kind: { readonly tag: string; readonly shape: string };

  /** @internal The kind's shape, where a `switch` on it narrows the collection. */
  get shape(): this['kind']['shape'] {
    return this.kind.shape;
  }
}
