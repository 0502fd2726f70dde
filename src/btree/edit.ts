// Edits to a tree. Each copies the nodes on one path, and keeps them between the two widths.

import { isIdentical } from '../contracts.js';
import { branch, childAt, descend, leaf, MIN_WIDTH, sketchOf, Tree, WIDTH } from './tree.js';

function replaced<T>(items: readonly T[], slot: number, item: T): readonly T[] {
  const copy = items.slice();
  copy[slot] = item;
  return copy;
}

function sliced({ keys, items, sketches, gauge, isBranch }: Tree, from: number, to?: number): Tree {
  if (isBranch) return branch(items.slice(from, to) as Tree[]);
  return leaf(keys.slice(from, to), items.slice(from, to), sketches?.slice(from, to), gauge);
}

function joined(a: Tree, b: Tree): Tree {
  const items = a.items.concat(b.items);
  if (a.isBranch) return branch(items as Tree[]);
  return leaf(a.keys.concat(b.keys), items, a.sketches?.concat(b.sketches!), a.gauge);
}

/** The node, or its two halves if it is too wide. */
function halves(node: Tree): Tree[] {
  const width = node.keys.length;
  return width > WIDTH ? [sliced(node, 0, width >> 1), sliced(node, width >> 1)] : [node];
}

/** Replaces a child whose size changed by `growth`. */
export function withChild(node: Tree, slot: number, child: Tree, growth: number): Tree {
  const items = replaced(node.items, slot, child);
  const width = child.keys.length;
  if (width > WIDTH || width < MIN_WIDTH) return rebalanced(items as Tree[], slot);
  let { keys, sketches } = node;
  if (growth !== 0 && !isIdentical(keys[slot], child.keys[0])) {
    keys = replaced(keys, slot, child.keys[0]);
    sketches &&= sketches.toSpliced(slot, 1, child.sketches![0]);
  }
  return new Tree(keys, items, sketches, node.gauge, node.size + growth, true);
}

/** Splits the child in `slot` if it is too wide, and else joins it to a neighbour. */
function rebalanced(children: Tree[], slot: number): Tree {
  const splits = children[slot].keys.length > WIDTH;
  const first = splits ? slot : Math.max(slot - 1, 0);
  const [a, b] = children.splice(first, splits ? 1 : 2);
  return branch(children.toSpliced(first, 0, ...halves(b ? joined(a, b) : a)));
}

/** Inserts, removes or replaces the entry in a slot of a leaf, as `growth` is 1, -1 or 0. */
export function editedLeaf(
  { keys, items, sketches, gauge }: Tree,
  slot: number,
  growth: number,
  key: unknown,
  sketch: number,
  value: unknown,
): Tree {
  if (growth === 0) return leaf(keys, replaced(items, slot, value), sketches, gauge);
  if (growth < 0) {
    const rest = sketches?.toSpliced(slot, 1);
    return leaf(keys.toSpliced(slot, 1), items.toSpliced(slot, 1), rest, gauge);
  }
  const more = sketches?.toSpliced(slot, 0, sketch);
  return leaf(keys.toSpliced(slot, 0, key), items.toSpliced(slot, 0, value), more, gauge);
}

/** An edited top node as a root: a level higher if too wide, and a level lower if it has one child. */
export function asRoot(node: Tree): Tree {
  const width = node.keys.length;
  if (width > WIDTH) return branch(halves(node));
  return width === 1 && node.isBranch ? childAt(node, 0) : node;
}

/** Inserts, removes or replaces the entry at a position, as `growth` is 1, -1 or 0. */
export function editedAt(
  tree: Tree,
  position: number,
  growth: number,
  key?: unknown,
  value?: unknown,
): Tree {
  const sketch = growth > 0 ? sketchOf(tree, key) : 0;
  const edit = (node: Tree, index: number): Tree => {
    if (!node.isBranch) return editedLeaf(node, index, growth, key, sketch, value);
    const [slot, below] = descend(node, index);
    return withChild(node, slot, edit(childAt(node, slot), below), growth);
  };
  return asRoot(edit(tree, position));
}

export const withInserted = (tree: Tree, index: number, key: unknown, value: unknown) =>
  editedAt(tree, index, 1, key, value);

export const withRemoved = (tree: Tree, index: number) => editedAt(tree, index, -1);
