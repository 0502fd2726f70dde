// Walks over one trie. They all take a node's entries first, then its children.

import { MISSING, type Cursor, type Step, type Transform, type Visit } from '../contracts.js';
import type { Tree } from '../btree/tree.js';
import { childrenOfTree, eachInTreeNode, everyInTree, foldTree } from '../btree/walk.js';
import { BITS, lowestBit, popcount } from './bits.js';
import { transformBucket } from './bucket.js';
import { builderAt, type NodeBuilder } from './builder.js';
import {
  bucketTree,
  childAt,
  childMap,
  EMPTY,
  entriesEnd,
  ENTRY_WIDTH,
  entryMap,
  FIRST_ENTRY,
  hashAt,
  isBucket,
  isLeaf,
  keyAt,
  single,
  valueAt,
  type Node,
} from './node.js';

export class TrieCursor implements Cursor {
  key: unknown = undefined;
  value: unknown = undefined;
  private node = EMPTY;
  private index = 0;
  private end = 0;
  /** The nodes still to visit, the next one last. Those of buckets' trees wait here too. */
  private readonly waiting: (Node | Tree)[];

  constructor(root: Node) {
    this.waiting = [root];
  }

  advance(): boolean {
    while (this.index === this.end) {
      const next = this.waiting.pop();
      if (next === undefined) return false;
      if (Array.isArray(next)) this.enter(next);
      else this.enterTree(next);
    }
    const { node, index } = this;
    this.key = keyAt(node, index);
    this.value = valueAt(node, index);
    this.index = index + ENTRY_WIDTH;
    return true;
  }

  private enter(node: Node): void {
    if (isBucket(node)) return this.enterTree(bucketTree(node));
    this.node = node;
    this.index = FIRST_ENTRY;
    this.end = entriesEnd(node);
    for (let i = this.end; i < node.length; i++) this.waiting.push(node[i] as Node);
  }

  /** Each entry of a leaf waits as a node of its own, whose hash nobody reads. */
  private enterTree({ keys, items, isBranch }: Tree): void {
    for (let i = items.length; i-- > 0;) {
      this.waiting.push(isBranch ? (items[i] as Tree) : single(0, 0, keys[i], items[i]));
    }
  }
}

/** Visits the entries until `visit` returns false, and returns whether it never did. */
export function every(node: Node, visit: Visit): boolean {
  if (isBucket(node)) return everyInTree(bucketTree(node), visit);
  const end = entriesEnd(node);
  for (let i = FIRST_ENTRY; i < end; i += ENTRY_WIDTH) {
    if (!visit(keyAt(node, i), valueAt(node, i))) return false;
  }
  for (let i = node.length - 1; i >= end; i--) if (!every(node[i] as Node, visit)) return false;
  return true;
}

export function fold<A>(node: Node, step: Step<A>, result: A): A {
  if (isBucket(node)) return foldTree(bucketTree(node), step, result);
  const end = entriesEnd(node);
  result = foldEntries(node, end, step, result);
  for (let i = node.length - 1; i >= end; i--) {
    const child = node[i] as Node;
    // Most nodes are leaves of two or three entries, for which a recursion costs more than they do.
    result = isLeaf(child)
      ? foldEntries(child, child.length, step, result)
      : fold(child, step, result);
  }
  return result;
}

function foldEntries<A>(node: Node, end: number, step: Step<A>, result: A): A {
  for (let i = FIRST_ENTRY; i < end; i += ENTRY_WIDTH) {
    result = step(result, valueAt(node, i), keyAt(node, i));
  }
  return result;
}

/** Visits the entries that lie in a node itself, and not below it. */
export function eachOwnEntry(
  node: Node | Tree,
  visit: (key: unknown, value: unknown) => unknown,
): void {
  if (!Array.isArray(node)) return eachInTreeNode(node, visit);
  for (let i = FIRST_ENTRY, end = entriesEnd(node); i < end; i += ENTRY_WIDTH) {
    visit(keyAt(node, i), valueAt(node, i));
  }
}

/** A node's children, lowest slot first. A bucket's is its tree. */
export function childrenOf(node: Node | Tree): readonly (Node | Tree)[] {
  if (!Array.isArray(node)) return childrenOfTree(node);
  if (isBucket(node)) return [bucketTree(node)];
  const children: Node[] = [];
  for (let rest = childMap(node), bit; (bit = lowestBit(rest)); rest ^= bit) {
    children.push(childAt(node, bit));
  }
  return children;
}

export function countEntries(node: Node): number {
  if (isBucket(node)) return bucketTree(node).size;
  let count = popcount(entryMap(node));
  const end = entriesEnd(node);
  for (let i = node.length - 1; i >= end; i--) count += countEntries(node[i] as Node);
  return count;
}

/** Changes or drops entries. A subtree in which nothing changes stays shared. */
export function transformTrie(
  node: Node,
  transform: Transform,
  shift = 0,
  builders: NodeBuilder[] = [],
): Node {
  if (isBucket(node)) return transformBucket(node, transform);
  // The entries go first, so that the callback sees the order of iteration.
  const values: unknown[] = [];
  for (let i = FIRST_ENTRY, end = entriesEnd(node); i < end; i += ENTRY_WIDTH) {
    values.push(transform(keyAt(node, i), valueAt(node, i)));
  }
  const builder = builderAt(builders, shift);
  let entry = 0;
  for (let used = entryMap(node) | childMap(node), bit; (bit = lowestBit(used)); used ^= bit) {
    if (childMap(node) & bit) {
      builder.addChild(bit, transformTrie(childAt(node, bit), transform, shift + BITS, builders));
      continue;
    }
    const index = FIRST_ENTRY + ENTRY_WIDTH * entry;
    const value = values[entry++];
    if (value !== MISSING) builder.addEntry(bit, hashAt(node, index), keyAt(node, index), value);
  }
  return builder.finish(node);
}
