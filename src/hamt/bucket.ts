// Keys that share their whole path. More than a leaf's worth are kept in a tree, sorted if the rule
// has an order, so that a flood of collisions costs O(log n) comparisons for each key.

import { editedAt } from '../btree/edit.js';
import { scan, searchByOrder, seekWith, writeAt, type Place } from '../btree/search.js';
import { leaf as treeLeaf, list, type Tree } from '../btree/tree.js';
import { everyInTree } from '../btree/walk.js';
import { Edit, isIdentical, MISSING, valueOfBoth } from '../contracts.js';
import type { KeyRule, Plan, Transform, Visit, Zip } from '../contracts.js';
import {
  blankLeaf,
  bucket,
  bucketPath,
  bucketTree,
  EMPTY,
  endOf,
  ENTRY,
  isLeaf,
  keyAt,
  LEAF_SIZE,
  pathAt,
  pushEntry,
  valueAt,
  type Node,
} from './node.js';

/** The entries of a bucket, or of a leaf with one path. A tree's leaf has room for two of those. */
export function treeIn(node: Node): Tree {
  if (!isLeaf(node)) return bucketTree(node);
  const keys = list();
  const values = list();
  for (let i = 0; i < endOf(node); i += ENTRY) {
    keys.push(keyAt(node, i));
    values.push(valueAt(node, i));
  }
  return treeLeaf(keys, values);
}

export const bucketOf = (leaf: Node) => bucket(pathAt(leaf, 0), treeIn(leaf));

/** Adds the entries of a tree to the end of a leaf that nobody else sees. */
export function pushTree(leaf: Node, path: number, tree: Tree): Node {
  everyInTree(tree, (key, value) => (pushEntry(leaf, path, key, value), true));
  return leaf;
}

/** The node that takes the place of a bucket once its entries are those of `tree`. */
export function withTree(node: Node, tree: Tree): Node {
  if (tree === bucketTree(node)) return node;
  if (tree.size > LEAF_SIZE) return bucket(bucketPath(node), tree);
  return tree.size === 0 ? EMPTY : pushTree(blankLeaf(0), bucketPath(node), tree);
}

function locate(tree: Tree, probe: unknown, rule: KeyRule): Place {
  return rule.ordered ? seekWith(searchByOrder, tree, probe, 0, rule) : scan(tree, probe, rule);
}

export function findInBucket(node: Node, probe: unknown, rule: KeyRule, wantKey: boolean): unknown {
  const { key, value } = locate(bucketTree(node), probe, rule);
  return wantKey ? key : value;
}

export function writeBucket(node: Node, edit: Edit, rule: KeyRule): Node {
  const tree = bucketTree(node);
  return withTree(node, writeAt(tree, locate(tree, edit.key, rule), edit));
}

export function transformColliding(before: Tree, transform: Transform): Tree {
  let after = before;
  let index = 0;
  everyInTree(before, (key, old) => {
    const value = transform(key, old);
    const growth = value === MISSING ? -1 : 0;
    if (!isIdentical(value, old)) after = editedAt(after, index, growth, key, value);
    index += 1 + growth;
    return true;
  });
  return after;
}

export function zipColliding(a: Tree, b: Tree, rule: KeyRule, zip: Zip): boolean {
  const { left, right, both } = zip;
  const pairOff: Visit = (ours, value) => {
    const theirs = locate(b, ours, rule);
    if (theirs.key === MISSING) return !left || left(ours, value);
    return !both || both(ours, value, theirs.key, theirs.value);
  };
  const isInA = (key: unknown) => locate(a, key, rule).key !== MISSING;
  return (
    everyInTree(a, pairOff) &&
    (!right || everyInTree(b, (key, value) => isInA(key) || right(key, value)))
  );
}

export function combineColliding(a: Tree, b: Tree, rule: KeyRule, plan: Plan): Tree {
  let result = transformColliding(a, (key, ours) => {
    const theirs = locate(b, key, rule).value;
    if (theirs === MISSING) return plan.left ? ours : MISSING;
    return valueOfBoth(plan, key, ours, theirs);
  });
  if (!plan.right) return result;
  everyInTree(b, (key, value) => {
    if (locate(a, key, rule).key !== MISSING) return true;
    result = writeAt(result, locate(result, key, rule), new Edit(key, value));
    return true;
  });
  return result;
}
