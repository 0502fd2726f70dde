// Making and remaking whole trees.

import { MISSING, type Transform } from './contracts.js';
import { branch, EMPTY_TREE, leaf, MIN_WIDTH, WIDTH, type Tree } from './tree.js';

/** Makes nodes of nearly equal width, as few as will hold `count` slots. */
function spread(count: number, make: (from: number, to: number) => Tree): Tree[] {
  const nodes = Math.ceil(count / WIDTH);
  const edge = (i: number) => Math.floor((i * count) / nodes);
  return Array.from({ length: nodes }, (_, i) => make(edge(i), edge(i + 1)));
}

function leavesOf(keys: readonly unknown[], values: readonly unknown[]): Tree[] {
  return spread(keys.length, (from, to) => leaf(keys.slice(from, to), values.slice(from, to)));
}

function rootOver(level: Tree[]): Tree {
  if (level.length <= 1) return level[0] ?? EMPTY_TREE;
  return rootOver(spread(level.length, (from, to) => branch(level.slice(from, to))));
}

/** A tree of entries that are in order already. */
export function treeOf(keys: readonly unknown[], values: readonly unknown[]): Tree {
  return rootOver(leavesOf(keys, values));
}

/** Changes or drops entries. Leaves that keep all their entries as they are stay shared. */
export function transformTree(tree: Tree, transform: Transform): Tree {
  const leaves: Tree[] = [];
  let keys: unknown[] = [];
  let values: unknown[] = [];
  let dropped = false;

  function flush(): void {
    leaves.push(...leavesOf(keys, values));
    keys = [];
    values = [];
  }

  function visit(node: Tree): Tree {
    const items = node.ends
      ? (node.items as Tree[]).map(visit)
      : node.keys.map((key, i) => transform(key, node.items[i]));
    const same = items.every((item, i) => Object.is(item, node.items[i]));
    const result = same ? node : { keys: node.keys, items, ends: node.ends };
    if (!node.ends) collect(result);
    return result;
  }

  function collect(node: Tree): void {
    const whole = !node.items.includes(MISSING);
    dropped ||= !whole;
    if (whole && keys.length === 0) return void leaves.push(node);
    node.items.forEach((value, i) => {
      if (value === MISSING) return;
      keys.push(node.keys[i]);
      values.push(value);
    });
    if (keys.length >= MIN_WIDTH) flush();
  }

  const mapped = visit(tree);
  if (!dropped) return mapped;
  // What is left over is too little for a leaf of its own.
  const last = keys.length > 0 ? leaves.pop() : undefined;
  keys.unshift(...(last?.keys ?? []));
  values.unshift(...(last?.items ?? []));
  flush();
  return rootOver(leaves);
}
