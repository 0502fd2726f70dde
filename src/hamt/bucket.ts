// Below the last level, keys share their whole hash. They are kept in a tree, sorted if the rule
// has an order, so that a flood of collisions costs O(log n) comparisons for each key.

import {
  isIdentical,
  MISSING,
  type Edit,
  type KeyRule,
  type Transform,
  type Visit,
  type Zip,
} from '../contracts.js';
import { editedAt, withInserted } from '../btree/edit.js';
import { scan, seek, writeAt, type Place } from '../btree/search.js';
import { EMPTY_TREE, type Tree } from '../btree/tree.js';
import { everyInTree } from '../btree/walk.js';
import { BOTTOM } from './bits.js';
import {
  bucket,
  bucketTree,
  EMPTY,
  FIRST_ENTRY,
  hashAt,
  isBucket,
  keyAt,
  single,
  valueAt,
  type Node,
} from './node.js';

/** The entries of a bottom node, which is a bucket or, for a moment, a lone entry. */
function treeIn(node: Node): Tree {
  if (isBucket(node)) return bucketTree(node);
  return withInserted(EMPTY_TREE, 0, keyAt(node, FIRST_ENTRY), valueAt(node, FIRST_ENTRY));
}

/** The bottom node that takes the place of `node`, whose entries were `before`. */
function withTree(node: Node, before: Tree, after: Tree): Node {
  if (after === before) return node;
  const hash = hashAt(node, FIRST_ENTRY);
  if (after.size > 1) return bucket(hash, after);
  return after.size === 0 ? EMPTY : single(BOTTOM, hash, after.keys[0], after.items[0]);
}

function locate(tree: Tree, probe: unknown, rule: KeyRule): Place {
  return (rule.ordered ? seek : scan)(tree, probe, rule);
}

export function findInBucket(node: Node, probe: unknown, rule: KeyRule): Place {
  return locate(treeIn(node), probe, rule);
}

export function writeBucket(node: Node, edit: Edit, rule: KeyRule): Node {
  const tree = treeIn(node);
  return withTree(node, tree, writeAt(tree, locate(tree, edit.key, rule), edit));
}

export function transformBucket(node: Node, transform: Transform): Node {
  const before = treeIn(node);
  let after = before;
  let index = 0;
  everyInTree(before, (key, old) => {
    const value = transform(key, old);
    const growth = value === MISSING ? -1 : 0;
    if (!isIdentical(value, old)) after = editedAt(after, index, growth, key, value);
    index += 1 + growth;
    return true;
  });
  return withTree(node, before, after);
}

export function zipBuckets(a: Node, b: Node, rule: KeyRule, zip: Zip): boolean {
  const { left, right, both } = zip;
  const pairOff: Visit = (ours, value) => {
    const theirs = findInBucket(b, ours, rule);
    if (theirs.key === MISSING) return !left || left(ours, value);
    return !both || both(ours, value, theirs.key, theirs.value);
  };
  const isInA = (key: unknown) => findInBucket(a, key, rule).key !== MISSING;
  return (
    everyInTree(treeIn(a), pairOff) &&
    (!right || everyInTree(treeIn(b), (key, value) => isInA(key) || right(key, value)))
  );
}
