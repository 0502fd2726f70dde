// Finding a place in a tree, by position or by key, and writing there.

import {
  MISSING,
  type Cursor,
  type Edit,
  type KeyRule,
  type Ordering,
  type Visit,
} from './contracts.js';
import { asRoot, edited, sizeOf, slotOf, startOf, withChild, type Tree } from './tree.js';

/** Where a key is, or where it would go. */
export interface Place {
  readonly index: number;
  /** The stored key, or `MISSING`. */
  readonly key: unknown;
  /** Its value, or `MISSING`. */
  readonly value: unknown;
}

/**
 * In a branch, the slot of the child for `probe`. In a leaf, the slot of its equal, or else
 * `~slot` for the slot where it would go.
 */
function search({ keys, ends }: Tree, probe: unknown, order: Ordering): number {
  // A branch's first key needs no comparing: all that comes before the second goes there.
  let low = ends ? 1 : 0;
  let high = keys.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const sign = order.compare(probe, keys[middle]);
    if (sign === 0) return middle;
    if (sign < 0) high = middle;
    else low = middle + 1;
  }
  return ends ? low - 1 : ~low;
}

/** Finds a key in a sorted tree with about log₂ n comparisons. */
export function seek(tree: Tree, probe: unknown, order: Ordering): Place {
  for (let node = tree, start = 0; ;) {
    const slot = search(node, probe, order);
    if (!node.ends) {
      const found = slot >= 0;
      // One literal on every path lets the engine do without the object.
      return {
        index: start + (found ? slot : ~slot),
        key: found ? node.keys[slot] : MISSING,
        value: found ? node.items[slot] : MISSING,
      };
    }
    start += startOf(node.ends, slot);
    node = node.items[slot] as Tree;
  }
}

/** Makes an edit in a sorted tree, in one walk. Returns the same tree if that changes nothing. */
export function writeSorted(tree: Tree, edit: Edit, order: Ordering): Tree {
  return asRoot(writeBelow(tree, edit, order));
}

function writeBelow(node: Tree, edit: Edit, order: Ordering): Tree {
  const slot = search(node, edit.key, order);
  if (node.ends) {
    const child = writeBelow(node.items[slot] as Tree, edit, order);
    return child === node.items[slot] ? node : withChild(node, slot, child, edit.growth);
  }
  const old = slot < 0 ? MISSING : node.items[slot];
  const value = edit.apply(old, slot < 0 ? MISSING : node.keys[slot]);
  if (Object.is(value, old)) return node;
  return edited(node, slot < 0 ? ~slot : slot, edit.growth, edit.key, value);
}

/** Finds a key in a tree that is in no order. An absent one would go last. */
export function scan(tree: Tree, probe: unknown, rule: KeyRule): Place {
  let index = 0;
  for (const at = new TreeCursor(tree); at.advance(); index++) {
    if (rule.matches(probe, at.key)) return { index, key: at.key, value: at.value };
  }
  return { index, key: MISSING, value: MISSING };
}

/** Makes an edit at the place of its key. Returns the same tree if that changes nothing. */
export function writeAt(tree: Tree, place: Place, edit: Edit): Tree {
  const value = edit.apply(place.value, place.key);
  if (Object.is(value, place.value)) return tree;
  return asRoot(edited(tree, place.index, edit.growth, edit.key, value));
}

/** Visits the entries until `visit` returns false, and returns whether it never did. */
export function everyInTree({ keys, items, ends }: Tree, visit: Visit): boolean {
  if (ends) return items.every((child) => everyInTree(child as Tree, visit));
  for (let i = 0; i < keys.length; i++) if (!visit(keys[i], items[i])) return false;
  return true;
}

/** Steps through `count` entries from position `index`, forwards or, with a `step` of -1, back. */
export class TreeCursor implements Cursor {
  key: unknown = undefined;
  value: unknown = undefined;
  private leaf: Tree;
  private offset = -1;

  constructor(
    private readonly tree: Tree,
    private index = 0,
    private count = sizeOf(tree),
    private readonly step = 1,
  ) {
    this.leaf = tree;
  }

  advance(): boolean {
    if (this.count <= 0) return false;
    if (this.offset < 0 || this.offset >= this.leaf.keys.length) this.findLeaf();
    this.key = this.leaf.keys[this.offset];
    this.value = this.leaf.items[this.offset];
    this.offset += this.step;
    this.index += this.step;
    this.count--;
    return true;
  }

  private findLeaf(): void {
    let { tree: node, index } = this;
    while (node.ends) {
      const slot = slotOf(node.ends, index);
      index -= startOf(node.ends, slot);
      node = node.items[slot] as Tree;
    }
    this.leaf = node;
    this.offset = index;
  }
}
