import { ruleOf } from '../../equiv/core/publish.js';
import type { Rule } from '../../equiv/core/rule.js';
import { transformTree, treeOf } from '../../btree/bulk.js';
import { MISSING } from '../../contracts.js';
import type {
  Cursor,
  Edit,
  Ordering,
  Plan,
  Resolve,
  Reducer,
  Transform,
  Visit,
  Zip,
} from '../../contracts.js';
import { withInserted, withRemoved } from '../../btree/edit.js';
import { find, seek, writeSorted, type Place } from '../../btree/search.js';
import { sortedTreeOf } from '../../btree/sort.js';
import { EMPTY_TREE, type Tree } from '../../btree/tree.js';
import {
  childrenOfTree,
  eachInTreeNode,
  everyInTree,
  foldTree,
  TreeCursor,
} from '../../btree/walk.js';
import { zipTrees } from '../../btree/zip.js';
import { combineByEdits, LOPSIDED } from '../core/combine-by-edits.js';
import type { Family } from '../core/keyed.js';
import { backendPerStrategy, type Contents, type Backend } from '../core/backend.js';
import { gaugeFor } from './gauges.js';
import { checkedProbe, refusesNoProbe, searchOrder } from './orders.js';

/** Entries in a tree, in the order of their keys. */
export class SortedBackend implements Backend<Tree> {
  private readonly probeOrder: Ordering;
  private readonly tokenOrder: Ordering;
  private readonly checksProbes: boolean;

  /** `gauged` is the rule that gauges are made for, where `rule` only wraps it. */
  constructor(
    readonly rule: Rule,
    private readonly gauged = rule,
  ) {
    this.probeOrder = searchOrder(rule, false);
    this.tokenOrder = searchOrder(rule, true);
    this.checksProbes = !refusesNoProbe(rule);
  }

  get hasSequence(): boolean {
    return true;
  }

  get empty(): Tree {
    return EMPTY_TREE;
  }

  under(strategy: unknown): SortedBackend {
    return sortedBackend(strategy);
  }

  /**
   * Gives a tree of one leaf the gauge of its middle key. So a gauge suits the keys by the time the
   * tree grows, and two such trees with equal contents are alike.
   */
  private settled(root: Tree): Tree {
    const { keys, items, sketches, size } = root;
    if (root.isBranch) return root;
    if (size === 0) return EMPTY_TREE;
    const middle = size >> 1;
    const gaugeFits = sketches !== undefined && !Number.isNaN(sketches[middle]);
    if (gaugeFits) return root;
    const gauge = gaugeFor(this.gauged, keys[middle]);
    return gauge || sketches ? treeOf(keys, items, gauge) : root;
  }

  private probe(key: unknown): unknown {
    return this.checksProbes ? checkedProbe(this.rule, key) : key;
  }

  /** Where a key is, or would go. */
  placeOf(root: Tree, key: unknown): Place {
    return seek(root, this.probe(key), this.probeOrder);
  }

  find(root: Tree, key: unknown, wantToken: boolean): unknown {
    return find(root, this.probe(key), this.probeOrder, wantToken);
  }

  write(root: Tree, _shared: Tree, edit: Edit): Tree {
    const removes = edit.value === MISSING;
    if (removes) edit.key = this.probe(edit.key);
    const written = writeSorted(root, edit, removes ? this.probeOrder : this.tokenOrder);
    return edit.growth === 0 ? written : this.settled(written);
  }

  removeAt(root: Tree, index: number): Tree {
    return this.settled(withRemoved(root, index));
  }

  build(tokens: readonly unknown[], values: readonly unknown[], resolve: Resolve): Contents<Tree> {
    if (tokens.length === 0) return { root: EMPTY_TREE, size: 0 };
    const gauge = gaugeFor(this.gauged, tokens[tokens.length >> 1]);
    const root = this.settled(sortedTreeOf(tokens, values, this.tokenOrder, gauge, resolve));
    return { root, size: root.size };
  }

  cursor(root: Tree): Cursor {
    return new TreeCursor(root);
  }

  every(root: Tree, visit: Visit): boolean {
    return everyInTree(root, visit);
  }

  fold<A>(root: Tree, step: Reducer<A>, initial: A): A {
    return foldTree(root, step, initial);
  }

  transform(root: Tree, transform: Transform): Tree {
    const transformed = transformTree(root, transform);
    return transformed.size === root.size ? transformed : this.settled(transformed);
  }

  zip(a: Tree, b: Tree, zip: Zip): boolean {
    const { left, right, both } = zip;
    if (!right && a.size * LOPSIDED < b.size) return this.lookUpEach(a, b, left, both);
    if (!left && b.size * LOPSIDED < a.size) {
      const swapped: Zip['both'] = both && ((key, value, ...ours) => both(...ours, key, value));
      return this.lookUpEach(b, a, right, swapped);
    }
    return zipTrees(a, b, (ours, theirs) => this.tokenOrder.compare(ours, theirs), zip);
  }

  /** Pairs the entries of `few` with those of `many`, whose others nobody wants to hear of. */
  private lookUpEach(few: Tree, many: Tree, alone?: Visit, both?: Zip['both']): boolean {
    return everyInTree(few, (token, ours) => {
      const { key, value } = seek(many, token, this.tokenOrder);
      return (key === MISSING ? alone?.(token, ours) : both?.(token, ours, key, value)) ?? true;
    });
  }

  align(a: Tree, b: Tree, zip: Zip): boolean {
    return zipTrees(a, b, () => 0, {
      both: (key, value, otherKey, otherValue) =>
        (Object.is(key, otherKey) || zip.sameKey!(key, otherKey)) &&
        zip.both!(key, value, otherKey, otherValue),
    });
  }

  combine(a: Contents<Tree>, b: Contents<Tree>, plan: Plan): Contents<Tree> {
    if (plan.left && plan.right && !plan.resolve && a.size > 0 && a.size * LOPSIDED < b.size) {
      return this.absorb(b, a, plan.both);
    }
    // A walk over sorted trees reports entries in order already.
    return combineByEdits(this, a, b, plan, (pairs) => pairs);
  }

  /** Edits a few entries into a large operand. Where both have a key, the few's key stays. */
  private absorb(large: Contents<Tree>, few: Contents<Tree>, keepsBoth: boolean): Contents<Tree> {
    let { root } = large;
    everyInTree(few.root, (token, ours) => {
      const { index, key, value } = seek(root, token, this.tokenOrder);
      if (key !== MISSING) root = withRemoved(root, index);
      if (key === MISSING) root = withInserted(root, index, token, ours);
      else if (keepsBoth) root = withInserted(root, index, token, value);
      return true;
    });
    return { root: this.settled(root), size: root.size };
  }
}

export const sortedBackend = /* @__PURE__ */ backendPerStrategy((strategy) => {
  const rule = ruleOf(strategy);
  if (rule.ordered) return new SortedBackend(rule);
  throw new TypeError(
    `${rule.name} has no order. Give Eq.custom a compare function, or use ValueMap or ValueSet.`,
  );
});

export const sortedFamily: Family = {
  // The strategy decides the order, so it says nothing that the entries do not.
  orderCounts: false,
  nodes: { top: ({ root }) => root as Tree, children: childrenOfTree, eachEntry: eachInTreeNode },
};
