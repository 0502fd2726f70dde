import { isObject } from '../../equiv/core/atoms.js';
import { hashNumber, hashString } from '../../equiv/core/hash.js';
import { hashedRuleOf } from '../../equiv/core/publish.js';
import type { Rule } from '../../equiv/core/rule.js';
import type { QuickStructural } from '../../equiv/structural/default.js';
import { AtomRule } from '../../equiv/structural/list.js';
import { readingOf, type Reading } from '../../equiv/structural/reading.js';
import { buildTrie } from '../../hamt/build.js';
import { combineTries } from '../../hamt/combine.js';
import { lookup } from '../../hamt/lookup.js';
import { countOf, EMPTY, type Node } from '../../hamt/node.js';
import {
  childrenOf,
  eachOwnEntry,
  every,
  fold,
  transformTrie,
  TrieCursor,
} from '../../hamt/walk.js';
import { write } from '../../hamt/write.js';
import { zipTries } from '../../hamt/zip.js';
import { MISSING } from '../../contracts.js';
import type {
  Cursor,
  Edit,
  Plan,
  Resolve,
  Reducer,
  Transform,
  Visit,
  Zip,
} from '../../contracts.js';
import type { Family } from '../core/keyed.js';
import { backendPerStrategy, type Contents, type Backend } from '../core/backend.js';

/** Entries in a hash trie. */
export class HashedBackend implements Backend<Node> {
  /** Whether strings and numbers hash by `hashString` and `hashNumber`. */
  private readonly takesAtoms: boolean;
  private readonly readsKeys: boolean;

  constructor(readonly rule: Rule) {
    this.readsKeys = rule.shape === 'structural';
    this.takesAtoms = this.readsKeys || rule instanceof AtomRule;
  }

  get empty(): Node {
    return EMPTY;
  }

  under(strategy: unknown): HashedBackend {
    return hashedBackend(strategy);
  }

  /** `rule.hash`, less a call that is slow once a program has used several strategies. */
  hash(key: unknown): number {
    if (typeof key === 'number' && this.takesAtoms) return hashNumber(key);
    return typeof key === 'string' && this.takesAtoms ? hashString(key) : this.rule.hash(key);
  }

  /** What to hash and match in the key's place, so that it is read once. */
  private read(key: unknown): Reading | undefined {
    if (isObject(key) && this.readsKeys) return readingOf(this.rule as QuickStructural, key);
  }

  find(root: Node, key: unknown, wantToken: boolean): unknown {
    const reading = this.read(key);
    const hash = reading ? reading.hash() : this.hash(key);
    return lookup(root, hash, reading ?? key, this.rule, wantToken);
  }

  write(root: Node, shared: Node, edit: Edit): Node {
    if (edit.value === MISSING) edit.key = this.read(edit.key) ?? edit.key;
    return write(root, shared, this.hash(edit.key), edit, this.rule);
  }

  build(
    tokens: readonly unknown[],
    values: readonly unknown[],
    resolve: Resolve,
    hashes?: readonly number[],
  ): Contents<Node> {
    const root = buildTrie(tokens, values, this, resolve, hashes);
    return { root, size: countOf(root) };
  }

  cursor(root: Node): Cursor {
    return new TrieCursor(root);
  }

  every(root: Node, visit: Visit): boolean {
    return every(root, visit);
  }

  fold<A>(root: Node, step: Reducer<A>, initial: A): A {
    return fold(root, step, initial);
  }

  transform(root: Node, transform: Transform): Node {
    return transformTrie(root, transform);
  }

  zip(a: Node, b: Node, zip: Zip): boolean {
    return zipTries(a, b, this.rule, zip);
  }

  align(a: Node, b: Node, zip: Zip): boolean {
    return zipTries(a, b, this.rule, zip);
  }

  combine(a: Contents<Node>, b: Contents<Node>, plan: Plan): Contents<Node> {
    const root = combineTries(a.root, b.root, this.rule, plan);
    return { root, size: countOf(root) };
  }
}

export const hashedBackend = /* @__PURE__ */ backendPerStrategy(
  (strategy) => new HashedBackend(hashedRuleOf(strategy)),
);

export const hashedFamily: Family = {
  orderCounts: false,
  nodes: { top: ({ root }) => root as Node, children: childrenOf, eachEntry: eachOwnEntry },
};
