import { MISSING, type Edit } from '../../contracts.js';
import { lookup } from '../../hamt/lookup.js';
import type { Node } from '../../hamt/node.js';
import { editToDelete, editToSet } from '../core/edits.js';
import { backendWith } from '../core/sealing.js';
import { publish } from '../../equiv/core/publish.js';
import type { Equiv, KeyEquiv, KeyLike, ReadonlyKey } from '../../equiv/core/types.js';
import { PersistentMap } from '../map/map.js';
import { fill, strategyFor } from '../core/sources.js';
import { countBy, groupBy, keyBy } from '../map/gather.js';
import type { Backend } from '../core/backend.js';
import { KeyedKind } from '../core/keyed.js';
import { hashedBackend, hashedFamily, type HashedBackend } from './backend.js';
import { ValueSet } from './value-set.js';

const KIND = /* @__PURE__ */ new KeyedKind('ValueMap', 'map', hashedFamily);

/**
 * A persistent map keyed by value. Its order of iteration follows the hashes of its keys, and may
 * change from one release to the next.
 * @example
 * const board = ValueMap.from([[{ x: 1, y: 2 }, 'rook']]);
 * board.get({ y: 2, x: 1 }); // 'rook'
 */
export class ValueMap<K, V> extends PersistentMap<K, V> {
  /** @internal */
  declare readonly backend: HashedBackend;
  /** @internal */
  declare readonly root: Node;

  /** An empty map, under `Eq.structural` unless given a strategy. Costs O(1). */
  static empty<K, V = unknown>(equiv?: Equiv<K>): ValueMap<K, V> {
    const backend = hashedBackend(strategyFor(equiv));
    return new ValueMap(backend, backend.empty, 0);
  }

  /**
   * A map of these pairs. Of equal keys the first stays, with the last value. A map as the source
   * keeps its strategy unless given another. Costs O(n log n).
   */
  static from<K, V>(
    entries: PersistentMap<K, V> | Iterable<readonly [K, V]>,
    equiv?: Equiv<K>,
  ): ValueMap<K, V>;
  /** The same, where the strategy says what type the keys have. */
  static from<K, V>(
    entries: Iterable<readonly [NoInfer<KeyLike<K>>, V]>,
    equiv: Equiv<K>,
  ): ValueMap<K, V>;
  static from<K, V>(entries: Iterable<unknown>, equiv?: Equiv<K>): ValueMap<K, V> {
    return fill(ValueMap.empty<K, V>(strategyFor(equiv, entries, 'map')), entries);
  }

  /** The items by key, each group in the order of `items`. Costs O(n log n). */
  static groupBy<T, K>(
    items: Iterable<T>,
    keyOf: (item: T) => K,
    equiv?: Equiv<K>,
  ): ValueMap<K, readonly T[]> {
    return groupBy(ValueMap.empty<K, readonly T[]>(equiv), items, keyOf);
  }

  /** The last item for each key. Costs O(n log n). */
  static keyBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K, equiv?: Equiv<K>): ValueMap<K, T> {
    return keyBy(ValueMap.empty<K, T>(equiv), items, keyOf);
  }

  /** How many items have each key. Costs O(n log n). */
  static countBy<T, K>(
    items: Iterable<T>,
    keyOf: (item: T) => K,
    equiv?: Equiv<K>,
  ): ValueMap<K, number> {
    return countBy(ValueMap.empty<K, number>(equiv), items, keyOf);
  }

  /** Whether a value is a `ValueMap` of this copy of the library. Costs O(1). */
  static isValueMap(value: unknown): value is ValueMap<unknown, unknown> {
    return value instanceof ValueMap;
  }

  get equiv(): KeyEquiv<K> {
    return publish(this.backend.rule);
  }

  get [Symbol.toStringTag](): 'ValueMap' {
    return 'ValueMap';
  }

  /** @internal */
  get kind(): KeyedKind<'map'> {
    return KIND;
  }

  /** @internal */
  create(backend: Backend, root: unknown, size: number): this {
    return new ValueMap(backend, root, size) as this;
  }

  // These repeat the base class, whose calls are shared with the other families and so are slower in a
  // program that uses several.

  /** The value for an equal key, or `undefined`. Costs O(log n). */
  override get(key: KeyLike<K>): V | undefined {
    const { backend, root } = this;
    // Only an object goes through `find`, which is where generated code is put.
    const value =
      typeof key === 'object'
        ? backend.find(root, key, false)
        : lookup(root, backend.hash(key), key, backend.rule, false);
    return value === MISSING ? undefined : (value as V);
  }

  /** Sets the value for a key. If an equal key is present, that key stays. Costs O(log n). */
  override set(key: KeyLike<K>, value: V): this {
    return writeKey(this, editToSet(this.backend, key, value));
  }

  /** Removes a key if it is present. Costs O(log n). */
  override delete(key: KeyLike<K>): this {
    return writeKey(this, editToDelete(key));
  }

  /** The keys as a set with the same strategy. Costs O(n), and hashes and compares nothing. */
  keySet(): ValueSet<K> {
    return ValueSet.prototype.create(this.backend, this.keysRoot(), this.size);
  }

  /** The same keys with new values. Subtrees whose values stay are shared. Costs O(n). */
  override mapValues<W>(callback: (value: V, key: ReadonlyKey<K>) => W): ValueMap<K, W> {
    return super.mapValues(callback) as ValueMap<K, W>;
  }

  /**
   * The same values under new keys, which go by `equiv` or `Eq.structural`.
   * Throws if two of them are equal. Costs O(n log n).
   */
  override mapKeys<L>(
    callback: (key: ReadonlyKey<K>, value: V) => L,
    equiv?: Equiv<L>,
  ): ValueMap<L, V> {
    return super.mapKeys(callback, equiv as never) as ValueMap<L, V>;
  }
}

function writeKey<M extends ValueMap<unknown, unknown>>(map: M, edit: Edit): M {
  const { backend, root } = map;
  const next = backend.write(root, root, edit);
  return next === root
    ? map
    : map.create(backendWith(backend, edit.key), next, map.size + edit.growth);
}
