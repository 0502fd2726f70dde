import { ValueMap } from '../collections/hashed/value-map.js';
import type { CollectionIterator } from '../collections/core/iterator.js';
import { build } from '../collections/core/keyed.js';
import { checkFunction } from '../equiv/core/errors.js';
import { checkOptions } from '../equiv/core/options.js';
import { hashedRuleOf, publish } from '../equiv/core/publish.js';
import { keepable, reveal } from '../equiv/core/token.js';
import type { KeyEquiv, KeyLike, ReadonlyKey } from '../equiv/core/types.js';
import { structuralRule } from '../equiv/structural/default.js';
import { Engine } from './engine.js';
import type { Entry } from './entries.js';
import {
  checkCacheOptions,
  checkDuration,
  type CacheOptions,
  type FetchOptions,
  type SetOptions,
} from './options.js';

const IDENTITY = /* @__PURE__ */ Symbol('identity');

/** What a cache has counted since it was made. */
export interface CacheStats {
  /** Reads that found an entry, or joined a load in flight. */
  readonly hits: number;
  /** Reads that did not. `peek` and `has` count as neither. */
  readonly misses: number;
  /** Entries dropped for `max` or `ttl`. */
  readonly evictions: number;
}

/**
 * A mutable cache keyed by value, which drops the least recently used entry when it is full and
 * entries whose time is up. It starts no timers. Costs are on top of hashing and comparing a key.
 * @example
 * const fares = new ValueCache<Route, number>({ max: 10_000, ttl: 60_000 });
 * await fares.fetch({ from: 'SFO', to: 'JFK' }, loadFare);
 */
export class ValueCache<K, V> {
  /** @internal */
  declare readonly engine: Engine;

  constructor(options: CacheOptions<K, V> = {}) {
    checkCacheOptions(options, 'ValueCache');
    const rule = options.equiv === undefined ? structuralRule : hashedRuleOf(options.equiv);
    // Not enumerable, so that what walks or freezes an application's state stops here.
    Object.defineProperty(this, 'engine', { value: new Engine(rule, options) });
    // With no field to see, `node:assert` would find any two caches equal.
    Object.assign(this, { [IDENTITY]: Symbol() });
  }

  /** The number of live entries. Costs O(1), after dropping any that have expired. */
  get size(): number {
    return this.engine.live().table.size;
  }

  /** The counts as they are now. `clear` does not reset them. Costs O(1). */
  get stats(): CacheStats {
    const { hits, misses, evictions } = this.engine;
    return { hits, misses, evictions };
  }

  /** The strategy that compares keys. */
  get equiv(): KeyEquiv<K> {
    return publish(this.engine.rule);
  }

  get [Symbol.toStringTag](): 'ValueCache' {
    return 'ValueCache';
  }

  /** The value for a key, whose entry becomes the most recently used. Costs O(1). */
  get(key: KeyLike<K>): V | undefined {
    const { engine } = this;
    const entry = engine.use(engine.rule.hash(key), key);
    if (entry !== undefined) return entry.value as V;
    engine.misses++;
    return undefined;
  }

  /** The value for a key, without counting as a use. Costs O(1). */
  peek(key: KeyLike<K>): V | undefined {
    const { engine } = this;
    return engine.find(engine.rule.hash(key), key)?.value as V | undefined;
  }

  /** Whether a key has a live entry, without counting as a use. Costs O(1). */
  has(key: KeyLike<K>): boolean {
    const { engine } = this;
    return engine.find(engine.rule.hash(key), key) !== undefined;
  }

  /** Stores a value under a snapshot of the key. Costs O(1), or O(log n) with a `ttl`. */
  set(key: KeyLike<K>, value: V, options?: SetOptions): this {
    const { engine } = this;
    if (options !== undefined) checkOptions(options, ['ttl'], 'set');
    const ttl = options?.ttl === undefined ? engine.ttl : checkDuration(options.ttl);
    const token = engine.rule.snapshot(key);
    engine.store(engine.rule.hash(token), token, keepable(value), ttl);
    return this;
  }

  /** The value for a key, which is computed and stored if absent. Costs what `get` and `set` do. */
  getOrInsertComputed(key: KeyLike<K>, compute: (key: ReadonlyKey<K>) => V): V {
    checkFunction(compute, 'The second argument of getOrInsertComputed');
    const { engine } = this;
    const entry = engine.use(engine.rule.hash(key), key);
    if (entry !== undefined) return entry.value as V;
    const token = engine.rule.snapshot(key);
    engine.misses++;
    const value = compute(reveal(token) as ReadonlyKey<K>);
    engine.store(engine.rule.hash(token), token, keepable(value), engine.ttl);
    return value;
  }

  /**
   * The value for a key, which is loaded and stored if absent. Calls for one key share one load,
   * and a failure is not stored. Costs what `get` and `set` do.
   * @example cache.fetch(scopes, requestToken, { ttl: (token) => token.expiresIn * 1000 })
   */
  async fetch(
    key: KeyLike<K>,
    load: (key: ReadonlyKey<K>) => V | PromiseLike<V>,
    options?: FetchOptions<V>,
  ): Promise<V> {
    checkFunction(load, 'The second argument of fetch');
    if (options !== undefined) checkOptions(options, ['ttl'], 'fetch');
    const { engine } = this;
    const { ttl = engine.ttl } = options ?? {};
    if (typeof ttl !== 'function') checkDuration(ttl);

    const hash = engine.rule.hash(key);
    const entry = engine.use(hash, key);
    if (entry !== undefined) return entry.value as V;
    const running = engine.flightFor(hash, key);
    if (!running) return startLoad(engine, key, load, ttl);
    engine.hits++;
    return running.result as Promise<V>;
  }

  /** Removes a key's entry, or abandons its load, and says whether it had one. Costs as `set`. */
  delete(key: KeyLike<K>): boolean {
    const { engine } = this;
    return engine.delete(engine.rule.hash(key), key);
  }

  /**
   * Deletes every entry and load whose key passes a test, and returns how many. If the test
   * throws, nothing is deleted. Costs O(n).
   * @example cache.deleteWhere((query) => query.table === 'users')
   */
  deleteWhere(test: (key: ReadonlyKey<K>) => unknown): number {
    checkFunction(test, 'The argument of deleteWhere');
    const { engine } = this;
    return [...engine.live().toArray(), ...engine.flights()]
      .filter(({ token }) => test(reveal(token) as ReadonlyKey<K>))
      .filter(({ hash, token }) => engine.delete(hash, token)).length;
  }

  /** Removes every entry and abandons every load. Costs O(1). */
  clear(): void {
    this.engine.clear();
  }

  /** The entries that are live now, from the least to the most recently used. Costs O(n). */
  entries(): CollectionIterator<[ReadonlyKey<K>, V]> {
    return list(this.engine, ({ token, value }) => [reveal(token), value]);
  }

  /** The keys, as `entries` has them. Costs O(n). */
  keys(): CollectionIterator<ReadonlyKey<K>> {
    return list(this.engine, ({ token }) => reveal(token));
  }

  /** The values, as `entries` has them. Costs O(n). */
  values(): CollectionIterator<V> {
    return list(this.engine, ({ value }) => value);
  }

  [Symbol.iterator](): CollectionIterator<[ReadonlyKey<K>, V]> {
    return this.entries();
  }

  /** The live entries as a persistent map with the same strategy. Costs O(n log n). */
  toValueMap(): ValueMap<K, V> {
    const entries = this.engine.live().toArray();
    return build(ValueMap.empty<K, V>(publish(this.engine.rule)), {
      tokens: entries.map(({ token }) => token),
      values: entries.map(({ value }) => value),
    });
  }

  /** @internal Node, Bun and Deno print what this returns: a native map under our name. */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    const Named = { ValueCache: class extends Map<unknown, unknown> {} }.ValueCache;
    Object.defineProperty(Named.prototype, Symbol.toStringTag, { value: 'ValueCache' });
    return new Named(this);
  }
}

/** Takes all at once, because reading the cache inside a loop reorders it. */
function list<T>(engine: Engine, pick: (entry: Entry) => unknown): CollectionIterator<T> {
  return (engine.live().toArray().map(pick) as T[]).values();
}

function startLoad<V>(
  engine: Engine,
  key: unknown,
  load: (key: never) => V | PromiseLike<V>,
  ttl: number | ((value: V) => number),
): Promise<V> {
  const flight = engine.takeOff(key);
  const ttlOf = (value: V) =>
    typeof ttl === 'number' ? ttl : checkDuration(ttl(value), 'The result of the option "ttl"');

  async function run(): Promise<V> {
    try {
      const value = await load(reveal(flight.token) as never);
      const lifetime = ttlOf(value);
      if (engine.land(flight)) engine.store(flight.hash, flight.token, keepable(value), lifetime);
      return value;
    } catch (error) {
      engine.land(flight);
      throw error;
    }
  }

  // The result exists before `load` starts, so that what `load` calls at once can join it too.
  let resolve!: (result: Promise<V>) => void;
  const result = (flight.result = new Promise<V>((settle) => (resolve = settle)));
  resolve(run());
  return result;
}
