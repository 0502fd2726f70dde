import { resolving, type KeyRule, type Resolve } from '../contracts.js';
import { BITS, pathOf, SLOTS, slotOf, TOP } from './bits.js';
import { BranchBuilder, subtreeOf } from './builder.js';
import { blankLeaf, EMPTY, ENTRY, isLeaf, LEAF_SIZE, putEntry, type Node } from './node.js';
import { writeBranch, writeLeaf } from './write.js';

/** Each entry's path and then its position in the input, side by side to share a cache line. */
type Order = number[];

/**
 * Builds a trie by sorting the entries into slots, level by level, so that each node is made once.
 * The sorts are stable, so equal keys meet in their first order.
 */
export function buildTrie(
  keys: readonly unknown[],
  values: readonly unknown[],
  backend: { readonly rule: KeyRule; hash(key: unknown): number },
  resolve: Resolve,
  hashes: readonly number[] = [],
): Node {
  const order: Order = new Array(2 * keys.length);
  for (let entry = 0; entry < keys.length; entry++) {
    order[2 * entry] = pathOf(hashes[entry] ?? backend.hash(keys[entry]));
    order[2 * entry + 1] = entry;
  }
  const spare: Order = keys.length > LEAF_SIZE ? new Array(order.length) : order;
  return subtree(order, spare, 0, order.length, TOP);

  function subtree(order: Order, spare: Order, from: number, to: number, shift: number): Node {
    if (to - from <= 2 * LEAF_SIZE) return leafOf(order, from, to, shift);
    let other = from;
    while (other < to && order[other] === order[from]) other += 2;
    if (other === to) return oneByOne(order, from, to, shift);

    const starts = sortBySlot(order, spare, from, to, shift);
    const builder = new BranchBuilder(shift);
    for (let slot = 0, width; slot < SLOTS; slot += width) {
      width = slot & -slot || SLOTS;
      while (width > 1 && starts[slot + width] - starts[slot] > 2 * LEAF_SIZE) width >>= 1;
      builder.add(
        slot,
        width,
        subtree(spare, order, starts[slot], starts[slot + width], shift - BITS),
      );
    }
    return builder.finish();
  }

  function leafOf(order: Order, from: number, to: number, shift: number): Node {
    if (from === to) return EMPTY;
    if (!sortByPath(order, from, to)) return oneByOne(order, from, to, shift);
    const leaf = blankLeaf((to - from) >> 1);
    for (let i = from, index = 0; i < to; i += 2, index += ENTRY) {
      putEntry(leaf, index, order[i], keys[order[i + 1]], values[order[i + 1]]);
    }
    return leaf;
  }

  /** For entries of which some have one path, and so may have one key. */
  function oneByOne(order: Order, from: number, to: number, shift: number): Node {
    const { rule } = backend;
    let node = EMPTY;
    for (let i = from; i < to; i += 2) {
      const edit = resolving(keys[order[i + 1]], values[order[i + 1]], resolve);
      node = isLeaf(node)
        ? subtreeOf(writeLeaf(node, EMPTY, order[i], edit, rule), shift)
        : writeBranch(node, EMPTY, shift, order[i], edit, rule);
    }
    return node;
  }
}

/** A counting sort into `sorted`. Returns where each slot starts there, and last where all end. */
function sortBySlot(order: Order, sorted: Order, from: number, to: number, shift: number) {
  const starts = NONE.slice();
  for (let i = from; i < to; i += 2) starts[slotOf(order[i], shift)] += 2;
  for (let slot = 0, end = from; slot <= SLOTS; slot++) end = starts[slot] += end;
  for (let i = to - 2; i >= from; i -= 2) {
    const place = (starts[slotOf(order[i], shift)] -= 2);
    sorted[place] = order[i];
    sorted[place + 1] = order[i + 1];
  }
  return starts;
}

const NONE = /* @__PURE__ */ Array<number>(SLOTS + 1).fill(0);

/** An insertion sort. Returns whether all paths differ. */
function sortByPath(order: Order, from: number, to: number): boolean {
  let distinct = true;
  for (let next = from + 2; next < to; next += 2) {
    const path = order[next];
    const entry = order[next + 1];
    let i = next;
    for (; i > from && order[i - 2] > path; i -= 2) {
      order[i] = order[i - 2];
      order[i + 1] = order[i - 1];
    }
    order[i] = path;
    order[i + 1] = entry;
    if (i > from && order[i - 2] === path) distinct = false;
  }
  return distinct;
}
