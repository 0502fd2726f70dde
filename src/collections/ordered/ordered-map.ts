import { publish } from '../../equiv/core/publish.js';
import type { Equiv, KeyEquiv, KeyLike, ReadonlyKey } from '../../equiv/core/types.js';
import { ValueMap } from '../hashed/value-map.js';
import type { Entry } from '../map/reader.js';
import { withDraft } from '../core/draft.js';
import { PersistentMap } from '../map/map.js';
import { fill, strategyFor } from '../core/sources.js';
import { countBy, groupBy, keyBy } from '../map/gather.js';
import type { Backend } from '../core/backend.js';
import { OrderedMapDraft } from './drafts.js';
import * as ordered from './queries.js';
import type { OrderedMethods } from './queries.js';
import { KeyedKind } from '../core/keyed.js';
import { orderedBackend, orderedFamily } from './backend.js';
import { OrderedSet } from './ordered-set.js';

const KIND = /* @__PURE__ */ new KeyedKind('OrderedMap', 'map', orderedFamily);

/**
 * A persistent map keyed by value, in insertion order as the native `Map` has it: overwriting keeps
 * the place, and deleting then adding moves to the end. Order counts in its equality.
 */
export class OrderedMap<K, V>
  extends PersistentMap<K, V>
  implements OrderedMethods<K, Entry<K, V>>
{
  /** An empty map, under `Eq.structural` unless given a strategy. Costs O(1). */
  static empty<K, V = unknown>(equiv?: Equiv<K>): OrderedMap<K, V> {
    const backend = orderedBackend(strategyFor(equiv));
    return new OrderedMap(backend, backend.empty, 0);
  }

  /**
   * A map of these pairs. Of equal keys the first stays, with the last value. A map as the source
   * keeps its strategy unless given another. Costs O(n log n).
   */
  static from<K, V>(
    entries: PersistentMap<K, V> | Iterable<readonly [K, V]>,
    equiv?: Equiv<K>,
  ): OrderedMap<K, V>;
  /** The same, where the strategy says what type the keys have. */
  static from<K, V>(
    entries: Iterable<readonly [NoInfer<KeyLike<K>>, V]>,
    equiv: Equiv<K>,
  ): OrderedMap<K, V>;
  static from<K, V>(entries: Iterable<unknown>, equiv?: Equiv<K>): OrderedMap<K, V> {
    return fill(OrderedMap.empty<K, V>(strategyFor(equiv, entries, 'map')), entries);
  }

  /** The items by key, each group in the order of `items`. Costs O(n log n). */
  static groupBy<T, K>(
    items: Iterable<T>,
    keyOf: (item: T) => K,
    equiv?: Equiv<K>,
  ): OrderedMap<K, readonly T[]> {
    return groupBy(OrderedMap.empty<K, readonly T[]>(equiv), items, keyOf);
  }

  /** The last item for each key. Costs O(n log n). */
  static keyBy<T, K>(
    items: Iterable<T>,
    keyOf: (item: T) => K,
    equiv?: Equiv<K>,
  ): OrderedMap<K, T> {
    return keyBy(OrderedMap.empty<K, T>(equiv), items, keyOf);
  }

  /** How many items have each key. Costs O(n log n). */
  static countBy<T, K>(
    items: Iterable<T>,
    keyOf: (item: T) => K,
    equiv?: Equiv<K>,
  ): OrderedMap<K, number> {
    return countBy(OrderedMap.empty<K, number>(equiv), items, keyOf);
  }

  /** Whether a value is an `OrderedMap` of this copy of the library. Costs O(1). */
  static isOrderedMap(value: unknown): value is OrderedMap<unknown, unknown> {
    return value instanceof OrderedMap;
  }

  get equiv(): KeyEquiv<K> {
    return publish(this.backend.rule);
  }

  get [Symbol.toStringTag](): 'OrderedMap' {
    return 'OrderedMap';
  }

  /** @internal */
  get kind(): KeyedKind<'map'> {
    return KIND;
  }

  /** @internal */
  create(backend: Backend, root: unknown, size: number): this {
    return new OrderedMap(backend, root, size) as this;
  }

  /** The keys as a set with the same strategy. Costs O(n), and hashes and compares nothing. */
  keySet(): OrderedSet<K> {
    return OrderedSet.prototype.create(this.backend, this.keysRoot(), this.size);
  }

  /** The same keys with new values. Subtrees whose values stay are shared. Costs O(n). */
  override mapValues<W>(callback: (value: V, key: ReadonlyKey<K>) => W): OrderedMap<K, W> {
    return super.mapValues(callback) as OrderedMap<K, W>;
  }

  /**
   * The same values under new keys, which go by `equiv` or `Eq.structural`.
   * Throws if two of them are equal. Costs O(n log n).
   */
  override mapKeys<L>(
    callback: (key: ReadonlyKey<K>, value: V) => L,
    equiv?: Equiv<L>,
  ): OrderedMap<L, V> {
    return super.mapKeys(callback, equiv as never) as OrderedMap<L, V>;
  }

  /** Makes many changes through a draft, which ends when `edit` returns. Costs what they do. */
  override edit(edit: (draft: OrderedMapDraft<K, V, this>) => void): this {
    return withDraft(this.toDraft(), edit);
  }

  /** A draft of this map, to change in place and end with `done()`. Costs O(1). */
  override toDraft(): OrderedMapDraft<K, V, this> {
    return new OrderedMapDraft(this);
  }

  /** The same entries in a `ValueMap`, under this strategy or under `equiv`. Costs O(n log n). */
  toValueMap(equiv?: Equiv<K>): ValueMap<K, V> {
    return ValueMap.from<K, V>(this, equiv);
  }

  first(): Entry<K, V> | undefined {
    return ordered.first(this);
  }

  last(): Entry<K, V> | undefined {
    return ordered.last(this);
  }

  at(index: number): Entry<K, V> | undefined {
    return ordered.at(this, index);
  }

  indexOf(key: KeyLike<K>): number {
    return ordered.indexOf(this, key);
  }

  slice(start?: number, end?: number): Entry<K, V>[] {
    return ordered.slice(this, start, end);
  }
}
