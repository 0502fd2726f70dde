import { publish } from '../../equiv/core/publish.js';
import type { Equiv, KeyLike, KeyOrder, Order, ReadonlyKey } from '../../equiv/core/types.js';
import { ValueMap } from '../hashed/value-map.js';
import type { Entry } from '../map/reader.js';
import { withDraft } from '../core/draft.js';
import { PersistentMap } from '../map/map.js';
import { fill, strategyFor } from '../core/sources.js';
import { countBy, groupBy, keyBy } from '../map/gather.js';
import type { Backend } from '../core/backend.js';
import { SortedMapDraft } from './drafts.js';
import type { CollectionIterator } from '../core/iterator.js';
import * as sorted from './queries.js';
import type { Range, SortedMethods } from './queries.js';
import { KeyedKind } from '../core/keyed.js';
import { sortedBackend, sortedFamily } from './backend.js';
import { SortedSet } from './sorted-set.js';

const KIND = /* @__PURE__ */ new KeyedKind('SortedMap', 'map', sortedFamily);

/** A persistent map in the order of its keys. Keys are equal when the order says so. */
export class SortedMap<K, V> extends PersistentMap<K, V> implements SortedMethods<K, Entry<K, V>> {
  /** An empty map, under `Eq.structural` unless given a strategy. Costs O(1). */
  static empty<K, V = unknown>(equiv?: Order<K>): SortedMap<K, V> {
    const backend = sortedBackend(strategyFor(equiv));
    return new SortedMap(backend, backend.empty, 0);
  }

  /**
   * A map of these pairs. Of equal keys the first stays, with the last value. A map as the source
   * keeps its strategy unless given another. Costs O(n log n).
   */
  static from<K, V>(
    entries: PersistentMap<K, V> | Iterable<readonly [K, V]>,
    equiv?: Order<K>,
  ): SortedMap<K, V>;
  /** The same, where the strategy says what type the keys have. */
  static from<K, V>(
    entries: Iterable<readonly [NoInfer<KeyLike<K>>, V]>,
    equiv: Order<K>,
  ): SortedMap<K, V>;
  static from<K, V>(entries: Iterable<unknown>, equiv?: Order<K>): SortedMap<K, V> {
    return fill(SortedMap.empty<K, V>(strategyFor(equiv, entries, 'map')), entries);
  }

  /** The items by key, each group in the order of `items`. Costs O(n log n). */
  static groupBy<T, K>(
    items: Iterable<T>,
    keyOf: (item: T) => K,
    equiv?: Order<K>,
  ): SortedMap<K, readonly T[]> {
    return groupBy(SortedMap.empty<K, readonly T[]>(equiv), items, keyOf);
  }

  /** The last item for each key. Costs O(n log n). */
  static keyBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K, equiv?: Order<K>): SortedMap<K, T> {
    return keyBy(SortedMap.empty<K, T>(equiv), items, keyOf);
  }

  /** How many items have each key. Costs O(n log n). */
  static countBy<T, K>(
    items: Iterable<T>,
    keyOf: (item: T) => K,
    equiv?: Order<K>,
  ): SortedMap<K, number> {
    return countBy(SortedMap.empty<K, number>(equiv), items, keyOf);
  }

  /** Whether a value is a `SortedMap` of this copy of the library. Costs O(1). */
  static isSortedMap(value: unknown): value is SortedMap<unknown, unknown> {
    return value instanceof SortedMap;
  }

  get equiv(): KeyOrder<K> {
    return publish(this.backend.rule);
  }

  get [Symbol.toStringTag](): 'SortedMap' {
    return 'SortedMap';
  }

  /** @internal */
  get kind(): KeyedKind<'map'> {
    return KIND;
  }

  /** @internal */
  create(backend: Backend, root: unknown, size: number): this {
    return new SortedMap(backend, root, size) as this;
  }

  /** The keys as a set with the same strategy. Costs O(n), and hashes and compares nothing. */
  keySet(): SortedSet<K> {
    return SortedSet.prototype.create(this.backend, this.keysRoot(), this.size);
  }

  /** The same keys with new values. Subtrees whose values stay are shared. Costs O(n). */
  override mapValues<W>(callback: (value: V, key: ReadonlyKey<K>) => W): SortedMap<K, W> {
    return super.mapValues(callback) as SortedMap<K, W>;
  }

  /**
   * The same values under new keys, which go by `equiv` or `Eq.structural`.
   * Throws if two of them are equal. Costs O(n log n).
   */
  override mapKeys<L>(
    callback: (key: ReadonlyKey<K>, value: V) => L,
    equiv?: Order<L>,
  ): SortedMap<L, V> {
    return super.mapKeys(callback, equiv as never) as SortedMap<L, V>;
  }

  /** Makes many changes through a draft, which ends when `edit` returns. Costs what they do. */
  override edit(edit: (draft: SortedMapDraft<K, V, this>) => void): this {
    return withDraft(this.toDraft(), edit);
  }

  /** A draft of this map, to change in place and end with `done()`. Costs O(1). */
  override toDraft(): SortedMapDraft<K, V, this> {
    return new SortedMapDraft(this);
  }

  /** The same entries in a `ValueMap`, under this strategy or under `equiv`. Costs O(n log n). */
  toValueMap(equiv?: Equiv<K>): ValueMap<K, V> {
    return ValueMap.from<K, V>(this, equiv);
  }

  first(): Entry<K, V> | undefined {
    return sorted.first(this);
  }

  last(): Entry<K, V> | undefined {
    return sorted.last(this);
  }

  at(index: number): Entry<K, V> | undefined {
    return sorted.at(this, index);
  }

  indexOf(key: KeyLike<K>): number {
    return sorted.indexOf(this, key);
  }

  slice(start?: number, end?: number): Entry<K, V>[] {
    return sorted.slice(this, start, end);
  }

  deleteFirst(): this {
    return sorted.deleteFirst(this);
  }

  deleteLast(): this {
    return sorted.deleteLast(this);
  }

  floor(key: KeyLike<K>): Entry<K, V> | undefined {
    return sorted.floor(this, key);
  }

  ceiling(key: KeyLike<K>): Entry<K, V> | undefined {
    return sorted.ceiling(this, key);
  }

  range(bounds?: Range<K>): CollectionIterator<Entry<K, V>> {
    return sorted.range(this, bounds);
  }
}
