import { Edit, MISSING, type KeyRule, type Resolve } from '../tree/contracts.js';
import { BITS, BOTTOM, lowestBit, slotOf } from './bits.js';
import { writeBucket } from './bucket.js';
import { builderAt, type NodeBuilder } from './builder.js';
import { single, type Node } from './node.js';

const END = -1;

/**
 * Builds a trie by dealing the entries into slots, level by level, so that each node is made once.
 * The entries of a slot are a list that is linked through `next`. Dealing reverses a list, and the
 * number of levels is even, so equal keys reach the bottom in their first order.
 */
export class BulkBuild {
  /** How many keys were distinct. */
  size: number;
  readonly root: Node;
  private readonly next: Int32Array;
  /** The first entry in each slot of the node in the making, for each level. */
  private readonly heads: number[][] = [];
  private readonly builders: NodeBuilder[] = [];

  constructor(
    private readonly hashes: Int32Array,
    private readonly keys: readonly unknown[],
    private readonly values: readonly unknown[],
    private readonly rule: KeyRule,
    private readonly resolve: Resolve,
  ) {
    const count = (this.size = keys.length);
    this.next = new Int32Array(count).fill(END);
    for (let entry = 1; entry < count; entry++) this.next[entry - 1] = entry;
    this.root = this.node(count > 0 ? 0 : END, 0);
  }

  private node(first: number, shift: number): Node {
    if (shift === BOTTOM) return this.bottom(first);
    const { hashes, next } = this;
    const heads = (this.heads[shift / BITS] ??= new Array<number>(32).fill(END));
    let used = 0;
    for (let entry = first, following; entry !== END; entry = following) {
      const slot = slotOf(hashes[entry], shift);
      following = next[entry];
      next[entry] = heads[slot];
      heads[slot] = entry;
      used |= 1 << slot;
    }

    const builder = builderAt(this.builders, shift);
    for (let bit; (bit = lowestBit(used)); used ^= bit) {
      const slot = 31 - Math.clz32(bit);
      const entry = heads[slot];
      heads[slot] = END;
      if (next[entry] !== END) builder.addChild(bit, this.node(entry, shift + BITS));
      else builder.addEntry(bit, hashes[entry], this.keys[entry], this.values[entry]);
    }
    return builder.finish();
  }

  private bottom(first: number): Node {
    const { keys, values, next, resolve } = this;
    let node = single(BOTTOM, this.hashes[first], keys[first], values[first]);
    for (let entry = next[first]; entry !== END; entry = next[entry]) {
      const value = values[entry];
      const edit = new Edit(keys[entry], value, (old, key) =>
        old === MISSING ? value : resolve(old, value, key),
      );
      node = writeBucket(node, edit, this.rule);
      this.size += edit.growth - 1;
    }
    return node;
  }
}
