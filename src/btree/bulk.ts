// Making and remaking whole trees.

import { MISSING, type Gauge, type Transform } from '../contracts.js';
import { withRemoved } from './edit.js';
import { branch, EMPTY_TREE, leaf, list, sketchList, Tree, WIDTH } from './tree.js';

/** New nodes have room to spare, or the first insert into each would split it. */
const FILL = (WIDTH * 3) / 4;

/** Takes entries in a tree's order, and makes each node once. */
export class TreeBuilder {
  private readonly leaves = list<Tree>();
  private readonly keys = list();
  private readonly values = list();
  private readonly sketches = sketchList();
  private count = 0;

  constructor(private readonly gauge?: Gauge) {}

  add(key: unknown, value: unknown, sketch = 0): void {
    // The last WIDTH entries wait, so that the last leaf is never too narrow.
    if (this.count === WIDTH) this.makeLeaf(FILL);
    const slot = this.count++;
    this.keys[slot] = key;
    this.values[slot] = value;
    this.sketches[slot] = sketch;
  }

  finish(): Tree {
    if (this.count === 0) return EMPTY_TREE;
    this.makeLeaf(this.count);
    let level = this.leaves;
    while (level.length > 1) level = levelAbove(level);
    return level[0];
  }

  private makeLeaf(width: number): void {
    const { keys, values, sketches, gauge } = this;
    const sketched = gauge && sketches.slice(0, width);
    this.leaves.push(leaf(keys.slice(0, width), values.slice(0, width), sketched, gauge));
    this.count -= width;
    for (let i = 0; i < this.count; i++) {
      keys[i] = keys[width + i];
      values[i] = values[width + i];
      sketches[i] = sketches[width + i];
    }
  }
}

/** Branches of nearly equal width over these nodes. */
function levelAbove(nodes: readonly Tree[]): Tree[] {
  const count = Math.ceil(nodes.length / (nodes.length > WIDTH ? FILL : WIDTH));
  const edge = (i: number) => Math.floor((i * nodes.length) / count);
  const level = list<Tree>();
  for (let i = 0; i < count; i++) level.push(branch(nodes.slice(edge(i), edge(i + 1))));
  return level;
}

/** A tree of entries that are in order already. */
export function treeOf(keys: readonly unknown[], values: readonly unknown[], gauge?: Gauge): Tree {
  const builder = new TreeBuilder(gauge);
  keys.forEach((key, i) => builder.add(key, values[i], gauge?.sketch(key)));
  return builder.finish();
}

/** Changes or drops entries. Unless over a third are dropped, untouched subtrees stay shared. */
export function transformTree(tree: Tree, transform: Transform): Tree {
  const dropped: number[] = [];
  let index = 0;

  function visit(node: Tree): Tree {
    const { keys, sketches, gauge, size, isBranch } = node;
    const items = node.items.slice();
    for (let i = 0; i < items.length; i++) {
      items[i] = isBranch ? visit(items[i] as Tree) : transform(keys[i], items[i]);
      if (items[i] === MISSING) dropped.push(index + i);
    }
    if (!isBranch) index += size;
    const same = items.every((item, i) => Object.is(item, node.items[i]));
    return same ? node : new Tree(keys, items, sketches, gauge, size, isBranch);
  }

  const mapped = visit(tree);
  if (dropped.length * 3 <= index) return dropped.reduceRight(withRemoved, mapped);
  const builder = new TreeBuilder(tree.gauge);
  (function gather({ keys, items, sketches, isBranch }: Tree): void {
    items.forEach((item, i) => {
      if (isBranch) gather(item as Tree);
      else if (item !== MISSING) builder.add(keys[i], item, sketches?.[i]);
    });
  })(mapped);
  return builder.finish();
}
