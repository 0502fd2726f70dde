// Checks of the inner structures. These alone read a collection's `root`.

import { Sealed } from '../../src/equiv/core/token.js';
import { BITS, BOTTOM, pathOf, SLOTS, TOP, widthOfRange } from '../../src/hamt/bits.js';
import * as N from '../../src/hamt/node.js';
import { MIN_WIDTH, WIDTH } from '../../src/btree/tree.js';

function check(condition, law) {
  if (!condition) throw new Error(`Broken invariant: ${law}`);
}

/** Checks a tree's shape and order, and returns its keys and items. */
function checkTree(tree, compare) {
  const keys = [];
  const items = [];
  const depths = new Set();
  (function visit(node, depth) {
    const width = node.keys.length;
    check(width === node.items.length && width <= WIDTH, 'a node is not too wide');
    check(width >= (depth > 0 ? MIN_WIDTH : node.isBranch ? 2 : 0), 'a node is not too narrow');
    check(node.gauge === tree.gauge, 'a tree has one gauge');
    const sketches = node.gauge && node.keys.map((key) => node.gauge.sketch(key));
    check(String(node.sketches) === String(sketches), 'each key has its sketch');
    if (!node.isBranch) {
      check(node.size === width, 'a leaf counts its entries');
      depths.add(depth);
      keys.push(...node.keys);
      items.push(...node.items);
      return;
    }
    const start = keys.length;
    node.items.forEach((child, slot) => {
      visit(child, depth + 1);
      check(Object.is(node.keys[slot], child.keys[0]), 'a branch has the first key of each child');
    });
    check(node.size === keys.length - start, 'a branch counts its entries');
  })(tree, 0);
  check(depths.size === 1, 'all leaves are on one level');
  check(!compare || keys.every((key, i) => !i || compare(keys[i - 1], key) < 0), 'keys ascend');
  return { keys, items };
}

/** Checks a leaf of a trie, and returns its paths. */
function checkLeaf(leaf, rule) {
  check(N.countOf(leaf) <= N.LEAF_SIZE && leaf.at(-1) === 0, 'a leaf is small, and ends in 0');
  check(N.countOf(leaf) > 0 || leaf === N.EMPTY, 'there is one empty leaf');
  return Array.from({ length: N.countOf(leaf) }, (_, entry) => {
    const [at, before] = [entry * N.ENTRY, (entry - 1) * N.ENTRY];
    const path = N.pathAt(leaf, at);
    check(path === pathOf(rule.hash(N.keyAt(leaf, at))), 'the path is the key’s');
    const tie = () => (rule.ordered ? rule.compare(N.keyAt(leaf, at), N.keyAt(leaf, before)) : 1);
    check(entry === 0 || (path - N.pathAt(leaf, before) || tie()) > 0, 'a leaf is sorted');
    return path;
  });
}

/** Checks a trie, and returns the paths of its entries. */
function checkTrie(node, rule, shift = TOP) {
  if (N.isLeaf(node)) return checkLeaf(node, rule);
  check(N.isBucket(node) === (shift === BOTTOM), 'buckets are at the bottom');
  const paths = N.isBucket(node) ? checkBucket(node, rule) : checkBranch(node, rule, shift);
  check(paths.length === N.countOf(node), 'a branch counts its entries');
  check(paths.length > N.LEAF_SIZE, 'what fits one leaf is one leaf');
  return paths;
}

function checkBucket(node, rule) {
  const { keys } = checkTree(N.bucketTree(node), rule.ordered && ((a, b) => rule.compare(a, b)));
  const paths = keys.map((key) => pathOf(rule.hash(key)));
  check(
    paths.every((path) => path === N.bucketPath(node)),
    'a bucket has one path',
  );
  return paths;
}

function checkBranch(node, rule, shift) {
  const starts = N.startsOf(node);
  check(
    node.length === N.FIRST_CHILD + (starts >>> 0).toString(2).replaceAll('0', '').length,
    'each range has one child',
  );
  const slots = [];
  const ranges = [];
  const paths = [];
  for (let slot = 0, width; slot < SLOTS; slot += width) {
    width = widthOfRange(starts, slot);
    const child = N.childAt(node, N.childIndex(node, slot));
    check(SLOTS % width === 0 && slot % width === 0, 'a range is half of a wider one');
    check(width === 1 || N.isLeaf(child), 'a branch has one slot');
    for (const path of checkTrie(child, rule, shift - BITS)) {
      const own = (path >> shift) & 31;
      check(own >= slot && own < slot + width, 'an entry is where its path leads');
      slots.push(own);
      paths.push(path);
    }
    ranges.push([slot & -(2 * width), 2 * width]);
  }
  for (const [start, width] of ranges) {
    const count = slots.filter((slot) => slot >= start && slot < start + width).length;
    check(count > N.LEAF_SIZE, 'only an overfull range is halved');
  }
  return paths;
}

export function checkInvariants({ root, size, backend, kind }) {
  const { rule } = backend;
  const family = kind.tag.slice(0, -'Map'.length);
  const noneSealed = backend.every(root, (token) => !(token instanceof Sealed));
  check(noneSealed || !backend.tokensAreKeys, 'a collection knows that it holds a sealed token');
  if (family === 'Sorted') {
    check(checkTree(root, (a, b) => rule.compare(a, b)).keys.length === size, 'size is right');
    return;
  }
  check(checkTrie(root.trie ?? root, rule).length === size, 'size is right');
  if (family === 'Ordered') {
    const { keys, items } = checkTree(root.sequence, (a, b) => a - b);
    check(keys.length === size, 'the sequence holds the live entries only');
    check(
      items.every((slot, i) => slot.ticket === keys[i]),
      'a slot is filed by its ticket',
    );
  }
}

/** The nodes of a collection, of whatever structure. */
export function nodesOf({ root }) {
  const nodes = new Set();
  const inTree = (tree) => nodes.add(tree) && tree.isBranch && tree.items.forEach(inTree);
  const inTrie = (node) => {
    nodes.add(node);
    if (N.isLeaf(node)) return;
    if (N.isBucket(node)) inTree(N.bucketTree(node));
    else node.slice(N.FIRST_CHILD).forEach(inTrie);
  };
  if (Array.isArray(root.trie ?? root)) inTrie(root.trie ?? root);
  if (!Array.isArray(root)) inTree(root.sequence ?? root);
  return nodes;
}

/** How many nodes of a collection are in none of the others. */
export function newNodes(collection, ...others) {
  const known = others.map(nodesOf);
  return [...nodesOf(collection)].filter((node) => !known.some((nodes) => nodes.has(node))).length;
}
