import { publish } from '../../equiv/core/publish.js';
import type { Equiv, KeyEquiv, KeyLike, ReadonlyKey } from '../../equiv/core/types.js';
import { ValueMap } from '../hashed/value-map.js';
import type { Entry } from '../shared/map-reader.js';
import { edited } from '../shared/collection.js';
import { lend } from '../shared/family-methods.js';
import { MapDraft } from '../shared/map-draft.js';
import { PersistentMap } from '../shared/map.js';
import { counted, filled, grouped, keyed, strategyFor } from '../shared/sources.js';
import type { Store } from '../shared/store.js';
import { orderedMethods, type OrderedMethods } from './ends.js';
import { orderedStore } from './store.js';
import { OrderedSet } from './ordered-set.js';

/**
 * A persistent map keyed by value, in insertion order as the native `Map` has it: overwriting keeps
 * the place, and deleting then adding moves to the end. Order counts in its equality.
 */
export class OrderedMap<K, V> extends PersistentMap<K, V> {
  /** An empty map, under `Eq.structural` unless given a strategy. Costs O(1). */
  static empty<K, V = unknown>(equiv?: Equiv<K>): OrderedMap<K, V> {
    const store = orderedStore(strategyFor(equiv));
    return new OrderedMap(store, store.empty, 0);
  }

  /**
   * A map of these pairs. Of equal keys the first stays, with the last value. A map as the source
   * keeps its strategy unless given another. Costs O(n log n).
   */
  static from<K, V>(
    entries: PersistentMap<K, V> | Iterable<readonly [K, V]>,
    equiv?: Equiv<NoInfer<K>>,
  ): OrderedMap<K, V>;
  /** The same, where the strategy says what type the keys have. */
  static from<K, V>(
    entries: Iterable<readonly [NoInfer<KeyLike<K>>, V]>,
    equiv: Equiv<K>,
  ): OrderedMap<K, V>;
  static from<K, V>(entries: Iterable<unknown>, equiv?: Equiv<K>): OrderedMap<K, V> {
    return filled(OrderedMap.empty<K, V>(strategyFor(equiv, entries, true)), entries);
  }

  /** The items by key, each group in the order of `items`. Costs O(n log n). */
  static groupBy<T, K>(
    items: Iterable<T>,
    keyOf: (item: T) => K,
    equiv?: Equiv<K>,
  ): OrderedMap<K, readonly T[]> {
    return grouped(OrderedMap.empty<K, readonly T[]>(equiv), items, keyOf);
  }

  /** The last item for each key. Costs O(n log n). */
  static keyBy<T, K>(
    items: Iterable<T>,
    keyOf: (item: T) => K,
    equiv?: Equiv<K>,
  ): OrderedMap<K, T> {
    return keyed(OrderedMap.empty<K, T>(equiv), items, keyOf);
  }

  /** How many items have each key. Costs O(n log n). */
  static countBy<T, K>(
    items: Iterable<T>,
    keyOf: (item: T) => K,
    equiv?: Equiv<K>,
  ): OrderedMap<K, number> {
    return counted(OrderedMap.empty<K, number>(equiv), items, keyOf);
  }

  /** Whether a value is an `OrderedMap` of this copy of the library. Costs O(1). */
  static isOrderedMap(value: unknown): value is OrderedMap<unknown, unknown> {
    return value instanceof OrderedMap;
  }

  get equiv(): KeyEquiv<K> {
    return publish(this.store.rule);
  }

  get [Symbol.toStringTag](): 'OrderedMap' {
    return 'OrderedMap';
  }

  /** @internal */
  create(store: Store, root: unknown, size: number): this {
    return new OrderedMap(store, root, size) as this;
  }

  /** The keys as a set with the same strategy. Costs O(n), and hashes and compares nothing. */
  keySet(): OrderedSet<K> {
    return OrderedSet.prototype.create(this.store, this.keysRoot(), this.size);
  }

  /** The same keys with new values. Subtrees whose values stay are shared. Costs O(n). */
  override mapValues<W>(callback: (value: V, key: ReadonlyKey<K>) => W): OrderedMap<K, W> {
    return super.mapValues(callback) as OrderedMap<K, W>;
  }

  /**
   * The same values under new keys, which go by `equiv` or `Eq.structural`.
   * Throws if two keys fall together. Costs O(n log n).
   */
  override mapKeys<L>(
    callback: (key: ReadonlyKey<K>, value: V) => L,
    equiv?: Equiv<L>,
  ): OrderedMap<L, V> {
    return super.mapKeys(callback, equiv as never) as OrderedMap<L, V>;
  }

  /** Makes many changes through a draft, which ends when `edit` returns. Costs what they do. */
  override edit(edit: (draft: OrderedMapDraft<K, V, this>) => void): this {
    return edited(this.toDraft(), edit);
  }

  /** A draft of this map, to change in place and end with `done()`. Costs O(1). */
  override toDraft(): OrderedMapDraft<K, V, this> {
    return new OrderedMapDraft(this);
  }

  /** The same entries in a `ValueMap`, under this strategy or under `equiv`. Costs O(n log n). */
  toValueMap(equiv?: Equiv<K>): ValueMap<K, V> {
    return ValueMap.from<K, V>(this, equiv);
  }
}

/** A draft of an `OrderedMap`. */
export class OrderedMapDraft<K, V, C extends { equiv: unknown }> extends MapDraft<K, V, C> {}

export interface OrderedMap<K, V> extends OrderedMethods<Entry<K, V>> {}
export interface OrderedMapDraft<K, V, C> extends OrderedMethods<Entry<K, V>> {}
lend(orderedMethods, OrderedMap, OrderedMapDraft);
