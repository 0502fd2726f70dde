// Finding a place in a tree, by position or by key, and writing there.

import { MISSING, type Cursor, type Edit, type KeyRule, type Visit } from './contracts.js';
import {
  sizeOf,
  slotOf,
  startOf,
  withInserted,
  withRemoved,
  withValueAt,
  type Tree,
} from './tree.js';

/** Where a key is, or where it would go. */
export interface Place {
  readonly index: number;
  /** The stored key, or `MISSING`. */
  readonly key: unknown;
  /** Its value, or `MISSING`. */
  readonly value: unknown;
}

/** Finds a key in a sorted tree with about log₂ n comparisons. */
export function seek(tree: Tree, probe: unknown, rule: Pick<KeyRule, 'compare'>): Place {
  let index = 0;
  for (let node = tree; ;) {
    const { keys, items, ends } = node;
    // A branch's first key needs no comparing: all that comes before the second goes there.
    let low = ends ? 1 : 0;
    let high = keys.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      const order = rule.compare(probe, keys[middle]);
      if (order === 0 && !ends) {
        return { index: index + middle, key: keys[middle], value: items[middle] };
      }
      if (order < 0) high = middle;
      else low = middle + 1;
    }
    if (!ends) return { index: index + low, key: MISSING, value: MISSING };
    index += startOf(ends, low - 1);
    node = items[low - 1] as Tree;
  }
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
  if (value === MISSING) return withRemoved(tree, place.index);
  if (place.key === MISSING) return withInserted(tree, place.index, edit.key, value);
  return withValueAt(tree, place.index, value);
}

/** Visits the entries until `visit` returns false, and returns whether it never did. */
export function everyInTree({ keys, items, ends }: Tree, visit: Visit): boolean {
  for (let i = 0; i < keys.length; i++) {
    if (!(ends ? everyInTree(items[i] as Tree, visit) : visit(keys[i], items[i]))) return false;
  }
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
