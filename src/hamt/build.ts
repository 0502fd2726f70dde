import { resolving, type KeyRule, type Resolve } from '../contracts.js';
import { BITS, BOTTOM, lowestBit, slotOf } from './bits.js';
import { writeBucket } from './bucket.js';
import {
  blank,
  childIndex,
  EMPTY,
  ENTRY_WIDTH,
  FIRST_ENTRY,
  isSingle,
  putEntry,
  single,
  withChild,
  withEntryPulledUp,
  type Node,
} from './node.js';

const END = -1;

/**
 * Builds a trie by dealing the entries into slots, level by level, so that each node is made once.
 * The entries of a slot are a linked list. Dealing reverses a list, and the number of levels is
 * even, so equal keys reach the bottom in their first order.
 */
export class BulkBuild {
  /** How many keys were distinct. */
  size: number;
  readonly root: Node;
  /** Each entry's hash and then the next entry of its list, side by side to share a cache line. */
  private readonly links: Int32Array;
  /** The first entry in each slot of the node in the making, for each level. */
  private readonly heads: number[][] = [];

  constructor(
    private readonly keys: readonly unknown[],
    private readonly values: readonly unknown[],
    hasher: { hash(key: unknown): number },
    private readonly rule: KeyRule,
    private readonly resolve: Resolve,
  ) {
    const count = (this.size = keys.length);
    const links = (this.links = new Int32Array(2 * count));
    for (let entry = 0; entry < count; entry++) {
      links[2 * entry] = hasher.hash(keys[entry]);
      links[2 * entry + 1] = entry + 1 < count ? entry + 1 : END;
    }
    this.root = count > 0 ? this.node(0, 0) : EMPTY;
  }

  private node(first: number, shift: number): Node {
    if (shift === BOTTOM) return this.bottom(first);
    const { links, keys, values } = this;
    const heads = (this.heads[shift / BITS] ??= new Array<number>(32).fill(END));
    let used = 0;
    let crowded = 0;
    for (let entry = first, next; entry !== END; entry = next) {
      const slot = slotOf(links[2 * entry], shift);
      next = links[2 * entry + 1];
      links[2 * entry + 1] = heads[slot];
      heads[slot] = entry;
      crowded |= used & (1 << slot);
      used |= 1 << slot;
    }

    // Entries and children have a loop each, as a branch between them could not be predicted.
    let node = blank(used ^ crowded, crowded);
    let index = FIRST_ENTRY;
    for (let rest = used ^ crowded, bit; (bit = lowestBit(rest)); rest ^= bit) {
      const entry = takeList(heads, bit);
      putEntry(node, index, links[2 * entry], keys[entry], values[entry]);
      index += ENTRY_WIDTH;
    }
    for (let bit; (bit = lowestBit(crowded)); crowded ^= bit) {
      const child = this.node(takeList(heads, bit), shift + BITS);
      if (isSingle(child)) node = withEntryPulledUp(node, bit, child);
      else withChild(node, childIndex(node, bit), child, true);
    }
    return node;
  }

  private bottom(first: number): Node {
    const { keys, values, links, resolve } = this;
    let node = single(BOTTOM, links[2 * first], keys[first], values[first]);
    for (let entry = links[2 * first + 1]; entry !== END; entry = links[2 * entry + 1]) {
      const edit = resolving(keys[entry], values[entry], resolve);
      node = writeBucket(node, edit, this.rule);
      this.size += edit.growth - 1;
    }
    return node;
  }
}

/** The first entry in a slot, which is left empty for the next node of its level. */
function takeList(heads: number[], bit: number): number {
  const slot = 31 - Math.clz32(bit);
  const first = heads[slot];
  heads[slot] = END;
  return first;
}
