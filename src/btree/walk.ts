// Walks over one tree, in its order.

import type { Cursor, Reducer, Visit } from '../contracts.js';
import { childAt, descend, EMPTY_TREE, type Tree } from './tree.js';

/** Visits the entries until `visit` returns false, and returns whether it never did. */
export function everyInTree({ keys, items, isBranch }: Tree, visit: Visit): boolean {
  if (isBranch) return items.every((child) => everyInTree(child as Tree, visit));
  for (let i = 0; i < keys.length; i++) if (!visit(keys[i], items[i])) return false;
  return true;
}

export function foldTree<A>({ keys, items, isBranch }: Tree, step: Reducer<A>, result: A): A {
  if (isBranch) for (const child of items) result = foldTree(child as Tree, step, result);
  else for (let i = 0; i < items.length; i++) result = step(result, items[i], keys[i]);
  return result;
}

/** Steps through `count` entries from position `index`, forwards or, with a `step` of -1, back. */
export class TreeCursor implements Cursor {
  key: unknown = undefined;
  value: unknown = undefined;
  private leaf = EMPTY_TREE;
  private offset = 0;
  private parent = EMPTY_TREE;
  private slot = 0;

  constructor(
    private readonly tree: Tree,
    private index = 0,
    private count = tree.size,
    private readonly step = 1,
  ) {}

  advance(): boolean {
    if (this.count <= 0) return false;
    if (this.offset < 0 || this.offset >= this.leaf.size) this.findLeaf();
    this.key = this.leaf.keys[this.offset];
    this.value = this.leaf.items[this.offset];
    this.offset += this.step;
    this.index += this.step;
    this.count--;
    return true;
  }

  /** Moves to the next leaf of the same parent, or else comes down from the root again. */
  private findLeaf(): void {
    const slot = (this.slot += this.step);
    if (slot >= 0 && slot < this.parent.items.length) {
      this.leaf = childAt(this.parent, slot);
      this.offset = this.step > 0 ? 0 : this.leaf.size - 1;
      return;
    }
    let { tree: node, index } = this;
    while (node.isBranch) {
      this.parent = node;
      [this.slot, index] = descend(node, index);
      node = childAt(node, this.slot);
    }
    this.leaf = node;
    this.offset = index;
  }
}

export function childrenOfTree({ items, isBranch }: Tree): readonly Tree[] {
  return isBranch ? (items as Tree[]) : [];
}

/** Visits the entries that lie in a node itself. A branch has none. */
export function eachInTreeNode(node: Tree, visit: (key: unknown, value: unknown) => unknown): void {
  if (!node.isBranch) node.keys.forEach((key, i) => visit(key, node.items[i]));
}
