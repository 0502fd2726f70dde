// Finding a key's place in a tree, and writing there.

import { isIdentical, MISSING, type Edit, type KeyRule, type Ordering } from '../contracts.js';
import { asRoot, editedAt, editedLeaf, withChild } from './edit.js';
import { childAt, sketchOf, type Tree } from './tree.js';
import { everyInTree } from './walk.js';

/** Where a key is, or where it would go. */
export interface Place {
  readonly index: number;
  /** The stored key, or `MISSING`. */
  readonly key: unknown;
  /** Its value, or `MISSING`. */
  readonly value: unknown;
}

/** A slot whose sketch is lower, or else `first`. Unless a sketch is `NaN`, it is the last such. */
function lastBelow(sketches: readonly number[], sketch: number, first: number): number {
  let slot = first;
  for (let count = sketches.length - first; count > 1; count -= count >> 1) {
    const half = count >> 1;
    // Arithmetic, because the processor would guess an `if` wrong half of the time.
    slot += half & -+(sketches[slot + half] < sketch);
  }
  return slot;
}

/**
 * In a branch, the slot of the child for `probe`. In a leaf, the slot of its equal, or else
 * `~slot` for the slot where it would go.
 */
type Search = (node: Tree, probe: unknown, sketch: number, order: Ordering) => number;

/** The slot before the first that a search looks at. All before a branch's second key goes to its first child. */
function floorOf(node: Tree): number {
  // Comparing takes the engine one step, where asking whether a field is truthy takes several.
  return node.isBranch === true ? 0 : -1;
}

/** A search by comparisons, for a probe that lies between two slots. */
function bisect(node: Tree, probe: unknown, order: Ordering, low: number, high: number): number {
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    const sign = order.compare(probe, node.keys[middle]);
    if (sign === 0) return middle;
    if (sign > 0) low = middle;
    else high = middle;
  }
  return node.isBranch === true ? low : ~high;
}

/** For a tree with no gauge. It is apart so that a bundle with only hashed collections has no other. */
export function searchByOrder(node: Tree, probe: unknown, _: number, order: Ordering): number {
  return bisect(node, probe, order, floorOf(node), node.keys.length);
}

function search(node: Tree, probe: unknown, sketch: number, order: Ordering): number {
  const { keys, sketches } = node;
  let low = floorOf(node);
  let high = keys.length;
  if (sketches !== undefined) {
    low = lastBelow(sketches, sketch, low);
    // The ties end at the first higher sketch, if there is one.
    if (sketch < sketches[high - 1]) {
      for (high = low + 1; !(sketch < sketches[high]);) high++;
    }
    if (high - low === 2 && isIdentical(probe, keys[low + 1])) return low + 1;
  }
  return bisect(node, probe, order, low, high);
}

/** The value for a key in a sorted tree, or with `wantKey` the stored key, or else `MISSING`. */
export function find(tree: Tree, probe: unknown, order: Ordering, wantKey: boolean): unknown {
  const sketch = sketchOf(tree, probe);
  for (let node = tree; ;) {
    const slot = search(node, probe, sketch, order);
    if (node.isBranch) node = childAt(node, slot);
    else return slot < 0 ? MISSING : (wantKey ? node.keys : node.items)[slot];
  }
}

/** A key's place in a sorted tree, after about log₂ n comparisons. */
export function seek(tree: Tree, probe: unknown, order: Ordering): Place {
  return seekWith(search, tree, probe, sketchOf(tree, probe), order);
}

export function seekWith(
  search: Search,
  tree: Tree,
  probe: unknown,
  sketch: number,
  order: Ordering,
): Place {
  for (let node = tree, start = 0; ;) {
    const slot = search(node, probe, sketch, order);
    if (!node.isBranch) {
      if (slot < 0) return { index: start + ~slot, key: MISSING, value: MISSING };
      return { index: start + slot, key: node.keys[slot], value: node.items[slot] };
    }
    for (let i = 0; i < slot; i++) start += childAt(node, i).size;
    node = childAt(node, slot);
  }
}

/** A key's place in a tree that is in no order. An absent one would go last. */
export function scan(tree: Tree, probe: unknown, rule: KeyRule): Place {
  const place = { index: 0, key: MISSING as unknown, value: MISSING as unknown };
  everyInTree(tree, (key, value) => {
    if (!rule.matches(probe, key)) return ++place.index > 0;
    place.key = key;
    place.value = value;
    return false;
  });
  return place;
}

/** Makes an edit in a sorted tree, in one walk. Returns the same tree if that changes nothing. */
export function writeSorted(tree: Tree, edit: Edit, order: Ordering): Tree {
  return asRoot(writeBelow(tree, edit, sketchOf(tree, edit.key), order));
}

function writeBelow(node: Tree, edit: Edit, sketch: number, order: Ordering): Tree {
  const slot = search(node, edit.key, sketch, order);
  if (node.isBranch) {
    const child = childAt(node, slot);
    const written = writeBelow(child, edit, sketch, order);
    return written === child ? node : withChild(node, slot, written, edit.growth);
  }
  const old = slot < 0 ? MISSING : node.items[slot];
  const value = edit.apply(old, slot < 0 ? MISSING : node.keys[slot]);
  if (isIdentical(value, old)) return node;
  return editedLeaf(node, slot < 0 ? ~slot : slot, edit.growth, edit.key, sketch, value);
}

/** Makes an edit at the place of its key. Returns the same tree if that changes nothing. */
export function writeAt(tree: Tree, place: Place, edit: Edit): Tree {
  const value = edit.apply(place.value, place.key);
  if (isIdentical(value, place.value)) return tree;
  return editedAt(tree, place.index, edit.growth, edit.key, value);
}
