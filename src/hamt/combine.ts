import { Edit, isIdentical, MISSING, type KeyRule, type Plan } from '../contracts.js';
import { BITS, BOTTOM, lowestBit } from './bits.js';
import { findInBucket, transformBucket, writeBucket } from './bucket.js';
import { builderAt, type NodeBuilder } from './builder.js';
import {
  childAt,
  childMap,
  EMPTY,
  entryIndex,
  entryMap,
  FIRST_ENTRY,
  hasChild,
  hashAt,
  isEmpty,
  keyAt,
  single,
  subtreeAt,
  valueAt,
  type Node,
} from './node.js';
import { countEntries, every } from './walk.js';

/** Merges two tries by a plan, taking over whole subtrees from either where it can. */
export class Combination {
  /** How many keys of the counted side the other lacks. Every result's size follows from it. */
  unmatched = 0;
  private readonly builders: NodeBuilder[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly rule: KeyRule,
    /** Which side to count: the smaller, so that a large operand's own subtrees go unvisited. */
    private readonly countsLeft: boolean,
  ) {}

  nodes(a: Node, b: Node, shift: number): Node {
    const { plan } = this;
    if (a === b && !plan.resolve) return plan.both ? a : EMPTY;
    if (shift === BOTTOM) return this.buckets(a, b);
    const builder = builderAt(this.builders, shift);
    const inA = entryMap(a) | childMap(a);
    const inB = entryMap(b) | childMap(b);
    const entriesInBoth = entryMap(a) & entryMap(b);
    const below = shift + BITS;
    for (let used = inA | inB, bit; (bit = lowestBit(used)); used ^= bit) {
      if (!(inB & bit)) this.alone(builder, a, bit, true);
      else if (!(inA & bit)) this.alone(builder, b, bit, false);
      else if (!(entriesInBoth & bit) || !this.entries(builder, a, b, bit)) {
        builder.addChild(
          bit,
          this.nodes(subtreeAt(a, bit, below), subtreeAt(b, bit, below), below),
        );
      }
    }
    return builder.finish(a, b);
  }

  /** A slot whose keys the other side lacks. */
  private alone(builder: NodeBuilder, node: Node, bit: number, isLeft: boolean): void {
    const child = hasChild(node, bit) ? childAt(node, bit) : undefined;
    if (isLeft === this.countsLeft) this.unmatched += child ? countEntries(child) : 1;
    if (!(isLeft ? this.plan.left : this.plan.right)) return;
    if (child) builder.addChild(bit, child);
    else builder.copyEntry(bit, node, entryIndex(node, bit));
  }

  /** Two entries in one slot. Returns false if both stay, and so have to go a level down. */
  private entries(builder: NodeBuilder, a: Node, b: Node, bit: number): boolean {
    const i = entryIndex(a, bit);
    const j = entryIndex(b, bit);
    const hash = hashAt(a, i);
    const key = keyAt(a, i);
    const other = keyAt(b, j);
    if (hash === hashAt(b, j) && (isIdentical(key, other) || this.rule.sameToken(key, other))) {
      const value = this.valueOfBoth(key, valueAt(a, i), valueAt(b, j));
      if (value !== MISSING) builder.addEntry(bit, hash, key, value);
      return true;
    }
    if (this.plan.left && this.plan.right) return false;
    this.alone(builder, a, bit, true);
    this.alone(builder, b, bit, false);
    return true;
  }

  private valueOfBoth(key: unknown, ours: unknown, theirs: unknown): unknown {
    const { both, resolve } = this.plan;
    return !both ? MISSING : resolve ? resolve(ours, theirs, key) : theirs;
  }

  private buckets(a: Node, b: Node): Node {
    const { plan, rule } = this;
    let matched = 0;
    let result = transformBucket(a, (key, ours) => {
      const theirs = findInBucket(b, key, rule).value;
      if (theirs === MISSING) return plan.left ? ours : MISSING;
      matched++;
      return this.valueOfBoth(key, ours, theirs);
    });
    this.unmatched += countEntries(this.countsLeft ? a : b) - matched;
    if (!plan.right) return result;
    every(b, (key, value) => {
      if (findInBucket(a, key, rule).key !== MISSING) return true;
      result = isEmpty(result)
        ? single(BOTTOM, hashAt(b, FIRST_ENTRY), key, value)
        : writeBucket(result, new Edit(key, value), rule);
      return true;
    });
    return result;
  }
}
