// Walks over one trie. They all go in the order of the paths.

import type { Tree } from '../btree/tree.js';
import { childrenOfTree, eachInTreeNode, everyInTree, foldTree } from '../btree/walk.js';
import { isIdentical, MISSING } from '../contracts.js';
import type { Cursor, Reducer, Transform, Visit } from '../contracts.js';
import { BITS, SLOTS, TOP, widthOfRange } from './bits.js';
import { pushTree, transformColliding, withTree } from './bucket.js';
import { BranchBuilder } from './builder.js';
import {
  blankLeaf,
  bucketTree,
  childAt,
  EMPTY,
  endOf,
  ENTRY,
  FIRST_CHILD,
  isBucket,
  isLeaf,
  keyAt,
  pathAt,
  putEntry,
  sliceLeaf,
  startsOf,
  valueAt,
  type Node,
} from './node.js';

export class TrieCursor implements Cursor {
  key: unknown = undefined;
  value: unknown = undefined;
  private leaf = EMPTY;
  private index = 0;
  /** The nodes still to visit, the next one last. Those of buckets' trees wait here too. */
  private waiting: (Node | Tree)[] | undefined = undefined;

  constructor(root: Node) {
    if (isLeaf(root)) this.leaf = root;
    else this.waiting = [root];
  }

  advance(): boolean {
    if (this.index === endOf(this.leaf) && !this.findLeaf()) return false;
    const { leaf, index } = this;
    this.key = keyAt(leaf, index);
    this.value = valueAt(leaf, index);
    this.index = index + ENTRY;
    return true;
  }

  private findLeaf(): boolean {
    const { waiting } = this;
    for (let node; (node = waiting?.pop());) {
      if (!Array.isArray(node)) {
        if (node.isBranch) waiting!.push(...childrenOfTree(node).toReversed());
        // Nobody reads the paths of this leaf.
        else waiting!.push(pushTree(blankLeaf(0), -1, node));
      } else if (!isLeaf(node)) {
        if (isBucket(node)) waiting!.push(bucketTree(node));
        else for (let i = node.length - 1; i >= FIRST_CHILD; i--) waiting!.push(childAt(node, i));
      } else if (endOf(node) > 0) {
        this.leaf = node;
        this.index = 0;
        return true;
      }
    }
    return false;
  }
}

/** Visits the entries until `visit` returns false, and returns whether it never did. */
export function every(node: Node, visit: Visit): boolean {
  if (isLeaf(node)) {
    for (let i = 0; i < endOf(node); i += ENTRY) {
      if (!visit(keyAt(node, i), valueAt(node, i))) return false;
    }
    return true;
  }
  if (isBucket(node)) return everyInTree(bucketTree(node), visit);
  for (let i = FIRST_CHILD; i < node.length; i++) if (!every(childAt(node, i), visit)) return false;
  return true;
}

export function fold<A>(node: Node, step: Reducer<A>, result: A): A {
  if (isLeaf(node)) return foldLeaf(node, step, result);
  if (isBucket(node)) return foldTree(bucketTree(node), step, result);
  for (let i = FIRST_CHILD; i < node.length; i++) {
    const child = childAt(node, i);
    result = isLeaf(child) ? foldLeaf(child, step, result) : fold(child, step, result);
  }
  return result;
}

function foldLeaf<A>(leaf: Node, step: Reducer<A>, result: A): A {
  for (let i = 0, end = endOf(leaf); i < end; i += ENTRY) {
    result = step(result, valueAt(leaf, i), keyAt(leaf, i));
  }
  return result;
}

/** Visits the entries that lie in a node itself, and not below it. */
export function eachOwnEntry(node: Node | Tree, visit: (key: unknown, value: unknown) => unknown) {
  if (!Array.isArray(node)) return eachInTreeNode(node, visit);
  if (!isLeaf(node)) return;
  for (let i = 0; i < endOf(node); i += ENTRY) visit(keyAt(node, i), valueAt(node, i));
}

/** The children that hold entries. A bucket's one child is its tree. */
export function childrenOf(node: Node | Tree): readonly (Node | Tree)[] {
  if (!Array.isArray(node)) return childrenOfTree(node);
  if (isLeaf(node)) return [];
  if (isBucket(node)) return [bucketTree(node)];
  return node.filter((child, i) => i >= FIRST_CHILD && child !== EMPTY) as Node[];
}

/** Changes or drops entries. A subtree in which nothing changes stays shared. */
export function transformTrie(node: Node, transform: Transform, shift = TOP): Node {
  if (isLeaf(node)) return transformLeaf(node, transform);
  if (isBucket(node)) return withTree(node, transformColliding(bucketTree(node), transform));
  const builder = new BranchBuilder(shift);
  let changed = false;
  for (let i = FIRST_CHILD, slot = 0, width; slot < SLOTS; i++, slot += width) {
    width = widthOfRange(startsOf(node), slot);
    const child = transformTrie(childAt(node, i), transform, shift - BITS);
    changed ||= child !== childAt(node, i);
    builder.add(slot, width, child);
  }
  return changed ? builder.finish() : node;
}

function transformLeaf(leaf: Node, transform: Transform): Node {
  let result = leaf;
  let end = 0;
  for (let i = 0; i < endOf(leaf); i += ENTRY) {
    const value = transform(keyAt(leaf, i), valueAt(leaf, i));
    if (result === leaf && !isIdentical(value, valueAt(leaf, i))) result = leaf.slice();
    if (value === MISSING) continue;
    if (result !== leaf) putEntry(result, end, pathAt(leaf, i), keyAt(leaf, i), value);
    end += ENTRY;
  }
  return end === endOf(leaf) ? result : sliceLeaf(result, 0, end);
}
