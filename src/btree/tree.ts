// A persistent B+ tree that is edited by key, or by position where there is no order.
//
//   branch   keys       [ ant   moth  tick ]   the first key below each child
//            sketches   [ 0.13  0.52  0.78 ]   a number for each key, if the tree has a gauge
//            items      [ •     •     •    ]   the children
//                         │
//   leaf     keys       [ ant   bee   crab ]
//            sketches   [ 0.13  0.17  0.21 ]
//            items      [ 1     2     3    ]   the values
//
// A search compares sketches, which lie side by side in memory, and reads a key only in a tie.
// A tree that has never held more than WIDTH entries is one leaf, so its shape follows its contents.

import type { Gauge } from '../contracts.js';

export const WIDTH = 48;
export const MIN_WIDTH = WIDTH / 4;

// A class, because V8 watches where literals are made. After a bulk build it would put every new
// node straight in the old heap, where it keeps a write's garbage alive.
export class Tree {
  constructor(
    readonly keys: readonly unknown[],
    readonly items: readonly unknown[],
    readonly sketches: readonly number[] | undefined,
    /** What made the sketches. It is the same throughout a tree. */
    readonly gauge: Gauge | undefined,
    /** How many entries lie in and below this node. */
    readonly size: number,
    readonly isBranch: boolean,
  ) {}
}

/**
 * Starts a list for a node. All keys and items come from here, and never have a hole, so that V8
 * sees one kind of array. Given several, it converts them to a kind that it splices 30 times slower.
 */
export const list = <T>() => [null].slice(1) as T[];

/** Starts a list of sketches, which V8 keeps as bare floats because of the one that was in it. */
export const sketchList = () => [0.5].slice(1);

export function leaf(
  keys: Tree['keys'],
  items: Tree['items'],
  sketches?: Tree['sketches'],
  gauge?: Gauge,
): Tree {
  return new Tree(keys, items, sketches, gauge, keys.length, false);
}

export const EMPTY_TREE = /* @__PURE__ */ leaf(/* @__PURE__ */ list(), /* @__PURE__ */ list());

export function branch(children: readonly Tree[]): Tree {
  const { gauge } = children[0];
  const keys = list();
  const sketches = gauge && sketchList();
  let size = 0;
  for (const child of children) {
    keys.push(child.keys[0]);
    sketches?.push(child.sketches![0]);
    size += child.size;
  }
  return new Tree(keys, children, sketches, gauge, size, true);
}

export const childAt = (node: Tree, slot: number) => node.items[slot] as Tree;

export const sketchOf = ({ gauge }: Tree, key: unknown) =>
  gauge === undefined ? 0 : gauge.sketch(key);

/** The slot of the child that holds position `index`, and the position within that child. */
export function descend(node: Tree, index: number): [slot: number, index: number] {
  let slot = 0;
  if (index * 2 < node.size) {
    while (index >= childAt(node, slot).size) index -= childAt(node, slot++).size;
  } else {
    // From the nearer end. The position after the last entry belongs to the last child.
    slot = node.items.length;
    index -= node.size;
    do index += childAt(node, --slot).size;
    while (index < 0);
  }
  return [slot, index];
}
