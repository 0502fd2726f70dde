// Making and remaking whole trees.

import { MISSING, type Gauge, type Transform } from './contracts.js';
import { withRemoved } from './edit.js';
import { branch, EMPTY_TREE, leaf, list, sketchList, WIDTH, type Tree } from './tree.js';

/** New nodes have room to spare, or the first insert into each would split it. */
const FILL = (WIDTH * 3) / 4;

/** The entries of a tree in the making, in its order. */
export class TreeBuilder {
  readonly keys = list();
  readonly values = list();
  private readonly sketches = sketchList();

  constructor(private readonly gauge?: Gauge) {}

  add(key: unknown, value: unknown, sketch = NaN): void {
    this.keys.push(key);
    this.values.push(value);
    if (this.gauge) this.sketches.push(sketch);
  }

  finish(): Tree {
    const { keys, values, sketches, gauge } = this;
    let level = levelOver(keys.length, (from, to) =>
      leaf(keys.slice(from, to), values.slice(from, to), gauge && sketches.slice(from, to), gauge),
    );
    while (level.length > 1) {
      const below = level;
      level = levelOver(below.length, (from, to) => branch(below.slice(from, to)));
    }
    return level[0] ?? EMPTY_TREE;
  }
}

/** Nodes of nearly equal width for `count` slots. */
function levelOver(count: number, nodeOf: (from: number, to: number) => Tree): Tree[] {
  const nodes = Math.ceil(count / (count > WIDTH ? FILL : WIDTH));
  const edge = (i: number) => Math.floor((i * count) / nodes);
  const level = list<Tree>();
  for (let i = 0; i < nodes; i++) level.push(nodeOf(edge(i), edge(i + 1)));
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
    return same ? node : { keys, items, sketches, gauge, size, isBranch };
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
