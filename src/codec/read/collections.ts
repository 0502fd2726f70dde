// Makes collections from decoded keys and values, whole or by patching another.

import { HashedBackend } from '../../collections/hashed/backend.js';
import { ValueMap } from '../../collections/hashed/value-map.js';
import { ValueSet } from '../../collections/hashed/value-set.js';
import { OrderedMap } from '../../collections/ordered/ordered-map.js';
import { OrderedSet } from '../../collections/ordered/ordered-set.js';
import {
  byTicket,
  OrderedBackend,
  Slot,
  type OrderedRoot,
} from '../../collections/ordered/backend.js';
import { withTokens, type Keyed, type KeyedTag } from '../../collections/core/keyed.js';
import { duplicateKey } from '../../collections/core/sources.js';
import type { Columns } from '../../collections/core/kind.js';
import type { Backend } from '../../collections/core/backend.js';
import { SortedMap } from '../../collections/sorted/sorted-map.js';
import { SortedSet } from '../../collections/sorted/sorted-set.js';
import { SortedBackend } from '../../collections/sorted/backend.js';
import { publish } from '../../equiv/core/publish.js';
import type { Rule } from '../../equiv/core/rule.js';
import { treeOf } from '../../btree/bulk.js';
import { Edit, MISSING, type Resolve } from '../../contracts.js';
import { withInserted } from '../../btree/edit.js';
import { seek } from '../../btree/search.js';
import { Refusal } from '../errors.js';
import { unexpected } from '../format.js';
import { fromRuns } from '../ranks.js';
import { MeteredRule, type Meter } from '../work/meter.js';

/** Makes a family's backend under a rule that counts its work. */
type Metered = (hashed: HashedBackend, unmetered: Rule) => Backend;

const inTrie: Metered = (hashed) => hashed;
const inTree: Metered = (hashed, unmetered) => new SortedBackend(hashed.rule, unmetered);
const inBoth: Metered = (hashed) => new OrderedBackend(hashed);

const CLASSES = {
  ValueMap: [ValueMap, inTrie],
  ValueSet: [ValueSet, inTrie],
  SortedMap: [SortedMap, inTree],
  SortedSet: [SortedSet, inTree],
  OrderedMap: [OrderedMap, inBoth],
  OrderedSet: [OrderedSet, inBoth],
} as const satisfies Record<KeyedTag, unknown>;

export type CollectionTag = keyof typeof CLASSES;

export function isCollectionTag(tag: string): tag is CollectionTag {
  return Object.hasOwn(CLASSES, tag);
}

const refuseTwins: Resolve = (_, __, token) => {
  throw duplicateKey(token, 'The text is damaged, or was written under another strategy.');
};

/** Fills collections of one class and strategy. */
export class Filler {
  readonly #empty: Keyed;
  readonly #rule: MeteredRule;
  readonly #hashed: HashedBackend;
  readonly #backend: Backend;

  constructor(
    tag: CollectionTag,
    rule: Rule,
    private readonly meter: Meter,
  ) {
    const [type, metered] = CLASSES[tag];
    this.#empty = (type as { empty(strategy: never): Keyed }).empty(publish(rule) as never);
    this.#rule = new MeteredRule(rule, meter);
    this.#hashed = new HashedBackend(this.#rule);
    this.#backend = metered(this.#hashed, rule);
  }

  get #isOrdered(): boolean {
    return this.#empty.kind.orderCounts;
  }

  whole(entries: readonly unknown[], runs: unknown): Keyed {
    const { tokens, values } = this.#columns(entries);
    if (runs === undefined)
      return withTokens(this.#empty, this.#backend.build(tokens, values, refuseTwins), tokens);
    const ranks = this.#ranks(runs, tokens.length)!;
    const slots = ranks.map((rank, i) => new Slot(rank, tokens[i], values[i]));
    const { root: trie, size } = this.#hashed.build(tokens, slots.slice(), refuseTwins);
    return withTokens(
      this.#empty,
      { root: { trie, sequence: treeOf(ranks, slots) }, size },
      tokens,
    );
  }

  patched(base: Keyed, removed: unknown[], entries: unknown[], runs: unknown): Keyed {
    const backend = this.#backend;
    const { tokens, values } = this.#columns(entries);
    const ranks = this.#ranks(runs, tokens.length);
    this.meter.payForComparing(values);
    // Only for its check, as the later of two equal keys would silently overwrite the earlier.
    if (tokens.length > 1) backend.build(tokens.slice(), values.slice(), refuseTwins);
    let { root, size } = base;
    for (const key of removed) {
      const edit = new Edit(this.#rule.snapshot(key), MISSING);
      root = backend.write(root, base.root, edit);
      if (edit.growth === 0) throw unexpected(key, 'a key that the base has');
      size--;
    }
    tokens.forEach((token, i) => {
      if (ranks && backend.find(root, token, true) === MISSING) {
        const slot = new Slot(ranks[i], token, values[i]);
        root = this.#inserted(root as OrderedRoot, base.root as OrderedRoot, slot);
        size++;
      } else {
        const edit = new Edit(token, values[i]);
        root = backend.write(root, base.root, edit);
        size += edit.growth;
      }
    });
    return withTokens(base, { root, size }, tokens);
  }

  /** Adds a key at its rank, where the backend itself could only add it at the end. */
  #inserted({ trie, sequence }: OrderedRoot, shared: OrderedRoot, slot: Slot): OrderedRoot {
    const { index, key } = seek(sequence, slot.ticket, byTicket);
    if (key !== MISSING) throw unexpected(key, 'a rank that is free');
    return {
      trie: this.#hashed.write(trie, shared.trie, new Edit(slot.token, slot)),
      sequence: withInserted(sequence, index, slot.ticket, slot),
    };
  }

  #columns(entries: readonly unknown[]): Columns {
    const isMap = this.#empty.shape === 'map';
    if (isMap) checkPairs(entries);
    const columns: Columns = { tokens: [], values: [] };
    for (let i = 0; i < entries.length; i++) {
      columns.tokens.push(this.#rule.snapshot(entries[i]));
      columns.values.push(isMap ? entries[++i] : undefined);
    }
    return columns;
  }

  #ranks(runs: unknown, count: number): number[] | undefined {
    if (this.#isOrdered) return fromRuns(runs, count);
    if (runs === undefined) return undefined;
    throw new Refusal('only an ordered collection has ranks. The text is damaged.');
  }
}

export function checkPairs(entries: readonly unknown[]): void {
  if (entries.length % 2 !== 0) throw unexpected(entries, 'a value after each key');
}
