// What the compiler needs from the collections, which lie above it.

import type { Rule } from '../core/rule.js';

/** The steps of a lookup that depend on the key. */
export interface Prober {
  /** What the other two take, or `undefined` to leave the key to the plain lookup. */
  read(key: unknown): unknown;
  hash(probe: unknown): number;
  /** A `false` need not be sure, as the plain lookup then has the last word. */
  matches(probe: unknown, token: unknown): boolean;
}

/** A hashed backend's `find`. */
export type Find = (root: unknown, key: unknown, wantToken: boolean) => unknown;

export interface Lookups {
  plain(rule: Rule): Find;
  generate(rule: Rule, prober: Prober): Find;
  /** Makes the hashed collections under a rule look keys up by `find`. */
  install(rule: Rule, find: Find): void;
  /** Gives the sorted collections under a rule a lookup that calls `compare` alone. */
  installSorted(rule: Rule, compare: Rule['compare']): void;
}
