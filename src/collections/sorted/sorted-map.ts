import { publish } from '../../equiv/core/publish.js';
import type { Equiv, KeyLike, KeyOrder, Order, ReadonlyKey } from '../../equiv/core/types.js';
import { ValueMap } from '../hashed/value-map.js';
import type { Entry } from '../shared/map-reader.js';
import { edited } from '../shared/collection.js';
import { lend } from '../shared/family-methods.js';
import { MapDraft } from '../shared/map-draft.js';
import { PersistentMap } from '../shared/map.js';
import { counted, filled, grouped, keyed, strategyFor } from '../shared/sources.js';
import type { Store } from '../shared/store.js';
import { sortedMethods, type SortedMethods } from './queries.js';
import { sortedStore } from './store.js';
import { SortedSet } from './sorted-set.js';

/** A persistent map in the order of its keys. Keys are equal when the order says so. */
export class SortedMap<K, V> extends PersistentMap<K, V> {
  /** An empty map, under `Eq.structural` unless given a strategy. Costs O(1). */
  static empty<K, V = unknown>(equiv?: Order<K>): SortedMap<K, V> {
    const store = sortedStore(strategyFor(equiv));
    return new SortedMap(store, store.empty, 0);
  }

  /**
   * A map of these pairs. Of equal keys the first stays, with the last value. A map as the source
   * keeps its strategy unless given another. Costs O(n log n).
   */
  static from<K, V>(
    entries: PersistentMap<K, V> | Iterable<readonly [K, V]>,
    equiv?: Order<NoInfer<K>>,
  ): SortedMap<K, V>;
  /** The same, where the strategy says what type the keys have. */
  static from<K, V>(
    entries: Iterable<readonly [NoInfer<KeyLike<K>>, V]>,
    equiv: Order<K>,
  ): SortedMap<K, V>;
  static from<K, V>(entries: Iterable<unknown>, equiv?: Order<K>): SortedMap<K, V> {
    return filled(SortedMap.empty<K, V>(strategyFor(equiv, entries, true)), entries);
  }

  /** The items by key, each group in the order of `items`. Costs O(n log n). */
  static groupBy<T, K>(
    items: Iterable<T>,
    keyOf: (item: T) => K,
    equiv?: Order<K>,
  ): SortedMap<K, readonly T[]> {
    return grouped(SortedMap.empty<K, readonly T[]>(equiv), items, keyOf);
  }

  /** The last item for each key. Costs O(n log n). */
  static keyBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K, equiv?: Order<K>): SortedMap<K, T> {
    return keyed(SortedMap.empty<K, T>(equiv), items, keyOf);
  }

  /** How many items have each key. Costs O(n log n). */
  static countBy<T, K>(
    items: Iterable<T>,
    keyOf: (item: T) => K,
    equiv?: Order<K>,
  ): SortedMap<K, number> {
    return counted(SortedMap.empty<K, number>(equiv), items, keyOf);
  }

  /** Whether a value is a `SortedMap` of this copy of the library. Costs O(1). */
  static isSortedMap(value: unknown): value is SortedMap<unknown, unknown> {
    return value instanceof SortedMap;
  }

  get equiv(): KeyOrder<K> {
    return publish(this.store.rule);
  }

  get [Symbol.toStringTag](): 'SortedMap' {
    return 'SortedMap';
  }

  /** @internal */
  create(store: Store, root: unknown, size: number): this {
    return new SortedMap(store, root, size) as this;
  }

  /** The keys as a set with the same strategy. Costs O(n), and hashes and compares nothing. */
  keySet(): SortedSet<K> {
    return SortedSet.prototype.create(this.store, this.keysRoot(), this.size);
  }

  /** The same keys with new values. Subtrees whose values stay are shared. Costs O(n). */
  override mapValues<W>(callback: (value: V, key: ReadonlyKey<K>) => W): SortedMap<K, W> {
    return super.mapValues(callback) as SortedMap<K, W>;
  }

  /**
   * The same values under new keys, which go by `equiv` or `Eq.structural`.
   * Throws if two keys fall together. Costs O(n log n).
   */
  override mapKeys<L>(
    callback: (key: ReadonlyKey<K>, value: V) => L,
    equiv?: Order<L>,
  ): SortedMap<L, V> {
    return super.mapKeys(callback, equiv as never) as SortedMap<L, V>;
  }

  /** Makes many changes through a draft, which ends when `edit` returns. Costs what they do. */
  override edit(edit: (draft: SortedMapDraft<K, V, this>) => void): this {
    return edited(this.toDraft(), edit);
  }

  /** A draft of this map, to change in place and end with `done()`. Costs O(1). */
  override toDraft(): SortedMapDraft<K, V, this> {
    return new SortedMapDraft(this);
  }

  /** The same entries in a `ValueMap`, under this strategy or under `equiv`. Costs O(n log n). */
  toValueMap(equiv?: Equiv<K>): ValueMap<K, V> {
    return ValueMap.from<K, V>(this, equiv);
  }
}

/** A draft of a `SortedMap`. */
export class SortedMapDraft<K, V, C extends { equiv: unknown }> extends MapDraft<K, V, C> {}

export interface SortedMap<K, V> extends SortedMethods<K, Entry<K, V>> {}
export interface SortedMapDraft<K, V, C> extends SortedMethods<K, Entry<K, V>> {}
lend(sortedMethods, SortedMap, SortedMapDraft);
