// Making and remaking whole trees.

import { MISSING, type Transform } from './contracts.js';
import { everyInTree } from './search.js';
import { branch, EMPTY_TREE, leaf, list, WIDTH, withRemoved, type Tree } from './tree.js';

/** New nodes have room to spare, or the first insert into each would split it. */
const FILL = (WIDTH * 3) / 4;

/** Cuts items into lists of nearly equal width, one for each node of a level. */
function spread<T>(items: readonly T[]): T[][] {
  const count = items.length;
  const nodes = Math.ceil(count / (count > WIDTH ? FILL : WIDTH));
  const all = list<T>();
  for (let i = 0; i < count; i++) all.push(items[i]);
  const edge = (i: number) => Math.floor((i * count) / nodes);
  return Array.from({ length: nodes }, (_, i) => all.slice(edge(i), edge(i + 1)));
}

/** A tree of entries that are in order already. */
export function treeOf(keys: readonly unknown[], values: readonly unknown[]): Tree {
  const valueLists = spread(values);
  let level = spread(keys).map((keyList, i) => leaf(keyList, valueLists[i]));
  while (level.length > 1) level = spread(level).map(branch);
  return level[0] ?? EMPTY_TREE;
}

/** Changes or drops entries. Unless over a third are dropped, untouched subtrees stay shared. */
export function transformTree(tree: Tree, transform: Transform): Tree {
  const dropped: number[] = [];
  let index = 0;

  function visit(node: Tree): Tree {
    const items = node.items.slice();
    for (let i = 0; i < items.length; i++) {
      items[i] = node.ends ? visit(items[i] as Tree) : transform(node.keys[i], items[i]);
      if (items[i] === MISSING) dropped.push(index + i);
    }
    if (!node.ends) index += items.length;
    const same = items.every((item, i) => Object.is(item, node.items[i]));
    return same ? node : { keys: node.keys, items, ends: node.ends };
  }

  const mapped = visit(tree);
  if (dropped.length * 3 <= index) return dropped.reduceRight(withRemoved, mapped);
  const keys: unknown[] = [];
  const values: unknown[] = [];
  everyInTree(mapped, (key, value) => value === MISSING || keys.push(key) === values.push(value));
  return treeOf(keys, values);
}
