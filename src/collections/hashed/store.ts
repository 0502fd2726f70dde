import { hashedRuleOf } from '../../equiv/core/publish.js';
import type { Rule } from '../../equiv/core/rule.js';
import { BulkBuild } from '../../hamt/build.js';
import { Combination } from '../../hamt/combine.js';
import { lookup } from '../../hamt/lookup.js';
import { EMPTY, type Node } from '../../hamt/node.js';
import { every, transformTrie, TrieCursor } from '../../hamt/walk.js';
import { write } from '../../hamt/write.js';
import { zipTries } from '../../hamt/zip.js';
import type { Cursor, Edit, Plan, Resolve, Transform, Visit, Zip } from '../../tree/contracts.js';
import { storePerStrategy, type Contents, type Store } from '../shared/store.js';

/** Entries in a hash trie. */
export class HashedStore implements Store<Node> {
  constructor(readonly rule: Rule) {}

  get family(): 'Value' {
    return 'Value';
  }

  get empty(): Node {
    return EMPTY;
  }

  under(strategy: unknown): HashedStore {
    return hashedStore(strategy);
  }

  find(root: Node, probe: unknown, wantToken: boolean): unknown {
    const { rule } = this;
    return lookup(root, rule.hash(probe), probe, rule, wantToken);
  }

  write(root: Node, shared: Node, edit: Edit): Node {
    const { rule } = this;
    return write(root, shared, 0, rule.hash(edit.key), edit, rule);
  }

  build(tokens: readonly unknown[], values: readonly unknown[], resolve: Resolve): Contents<Node> {
    const { rule } = this;
    const hashes = new Int32Array(tokens.length);
    for (let i = 0; i < tokens.length; i++) hashes[i] = rule.hash(tokens[i]);
    return new BulkBuild(hashes, tokens, values, rule, resolve);
  }

  cursor(root: Node): Cursor {
    return new TrieCursor(root);
  }

  every(root: Node, visit: Visit): boolean {
    return every(root, visit);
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
    const combination = new Combination(plan, this.rule, a.size <= b.size);
    const root = combination.nodes(a.root, b.root, 0);
    const both = Math.min(a.size, b.size) - combination.unmatched;
    const size = +plan.left * (a.size - both) + +plan.right * (b.size - both) + +plan.both * both;
    return { root, size };
  }
}

export const hashedStore = /* @__PURE__ */ storePerStrategy(
  (strategy) => new HashedStore(hashedRuleOf(strategy)),
);
