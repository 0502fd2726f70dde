// Checks of the inner structures. These alone read a collection's `root`.

import { Sealed } from '../../src/equiv/core/token.js';
import { BITS, BOTTOM, bitOf, popcount } from '../../src/hamt/bits.js';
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

/** Checks a trie, and returns how many entries it has. */
function checkTrie(node, rule, shift = 0, prefix = 0) {
  if (shift === BOTTOM) {
    check(N.isBucket(node) && N.bucketTree(node).size > 1, 'the bottom holds only buckets');
    const { keys } = checkTree(N.bucketTree(node), rule.ordered && ((a, b) => rule.compare(a, b)));
    check(
      keys.every((key) => rule.hash(key) === prefix),
      'a bucket has one hash',
    );
    return keys.length;
  }
  check((N.entryMap(node) & N.childMap(node)) === 0, 'a slot has an entry or a child');
  check(node.length === N.entriesEnd(node) + popcount(N.childMap(node)), 'no slot is spare');
  let count = 0;
  for (let slot = 0; slot < 32; slot++) {
    const path = prefix | (slot << shift);
    const bit = bitOf(path, shift);
    if (N.hasChild(node, bit)) count += checkTrie(N.childAt(node, bit), rule, shift + BITS, path);
    if (!N.hasEntry(node, bit)) continue;
    const hash = N.hashAt(node, N.entryIndex(node, bit));
    check(hash === rule.hash(N.keyAt(node, N.entryIndex(node, bit))), 'the hash is the key’s');
    check((hash & ((1 << (shift + BITS)) - 1)) === path, 'an entry is where its hash leads');
    count++;
  }
  check(shift === 0 || count > 1, 'a lone entry has moved up');
  return count;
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
  check(checkTrie(root.trie ?? root, rule) === size, 'size is right');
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
    if (N.isBucket(node)) inTree(N.bucketTree(node));
    else node.slice(N.entriesEnd(node)).forEach(inTrie);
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
