import { ValueMap } from '../../collections/hashed/value-map.js';
import type { CollectionIterator } from '../../collections/core/iterator.js';
import { build } from '../../collections/core/keyed.js';
import { isObject } from '../../equiv/core/atoms.js';
import { checkFunction, describe } from '../../equiv/core/errors.js';
import { checkOptions } from '../../equiv/core/options.js';
import { hashedRuleOf, publish } from '../../equiv/core/publish.js';
import { reveal } from '../../equiv/core/token.js';
import type { KeyEquiv, KeyLike, ReadonlyKey } from '../../equiv/core/types.js';
import { probeOf, structuralRule } from '../../equiv/structural/default.js';
import { dump, restore, type CacheDump } from './dump.js';
import { Engine } from './engine.js';
import type { Entry } from './entries.js';
import { fetchMany, fetchMissing, type Loader } from './fetch.js';
import type { CacheMetrics, CacheStats } from './metrics.js';
import {
  checkDuration,
  checkFetchOptions,
  checkTags,
  readCacheOptions,
  type AbortableFetchOptions,
  type CacheOptions,
  type CallOptions,
  type FetchOptions,
  type LoadContext,
  type SetOptions,
  type SettledOptions,
} from './options.js';
import { snapshotTags } from './tags.js';

const IDENTITY = /* @__PURE__ */ Symbol('identity');

/** A load whose call gives a `signal` or a `timeout`. */
export interface AbortableLoad<Input, Output> {
  (input: Input, context: LoadContext): Output | PromiseLike<Output>;
  // With a field, a subclass may override `fetch` for loads of one parameter alone.
  readonly name: string;
}

/** Options that name a `signal` or a `timeout`, which is what makes a load get a signal. */
export type GivingUp<V> = AbortableFetchOptions<V> &
  ({ readonly signal: unknown } | { readonly timeout: unknown });

/** What the loader of `fetchMany` gives: a value, or a promise of one, for each key. */
export type LoadedValues<V> = readonly (V | PromiseLike<V>)[];

/** The loader of `fetchMany`. It gets a context only if its call gives a `signal` or a `timeout`. */
export type BatchLoad<Key, V> = (
  missing: Key[],
  context?: LoadContext,
) => LoadedValues<V> | PromiseLike<LoadedValues<V>>;

/** What `fetchMany` gives for one key. */
export type Fetched<V, Settled> = Settled extends true ? PromiseSettledResult<V> : V;

/**
 * A mutable cache keyed by value, which drops the least recently used entry when it is full and
 * entries whose time is up. Only a load with a `timeout` has a timer. Costs are on top of hashing
 * and comparing a key.
 * @example
 * const fares = new ValueCache<Route, number>({ max: 10_000, ttl: 60_000 });
 * await fares.fetch({ from: 'SFO', to: 'JFK' }, loadFare);
 */
export class ValueCache<K, V> {
  /** @internal */
  declare readonly engine: Engine;

  constructor(options: CacheOptions<K, V> = {}) {
    const settings = readCacheOptions(options as CacheOptions<unknown, unknown>);
    const rule = options.equiv === undefined ? structuralRule : hashedRuleOf(options.equiv);
    // Not enumerable, so that what walks or freezes an application's state stops here.
    Object.defineProperty(this, 'engine', { value: new Engine(rule, settings) });
    // With no field to see, `node:assert` would find any two caches equal.
    Object.assign(this, { [IDENTITY]: Symbol() });
  }

  /** The number of live entries. Costs O(1), after dropping any that have expired. */
  get size(): number {
    const { table, stale } = this.engine.sweep();
    return table.size - stale.size;
  }

  /** The sum that `maxSize` bounds, with stale entries. It is 0 with no `sizeOf`. Costs as `size`. */
  get totalSize(): number {
    return this.engine.sweep().totalSize;
  }

  /** The main counts as they are now. `clear` does not reset them. Costs O(1). */
  get stats(): CacheStats {
    return this.engine.counts.toStats();
  }

  /** All the counts as they are now, for monitoring. `clear` does not reset them. Costs O(1). */
  get metrics(): CacheMetrics {
    return this.engine.counts.toMetrics();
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
    const probe = probeOf(engine.rule, key);
    const entry = engine.use(engine.rule.hash(probe), probe);
    if (entry !== undefined) return entry.value as V;
    engine.counts.misses++;
    return undefined;
  }

  /** The value for a key, without counting as a use. Costs O(1). */
  peek(key: KeyLike<K>): V | undefined {
    return find(this.engine, key)?.value as V | undefined;
  }

  /** Whether a key has a live entry, without counting as a use. Costs O(1). */
  has(key: KeyLike<K>): boolean {
    return find(this.engine, key) !== undefined;
  }

  /** Milliseconds that a key's entry has left to live: 0 if it has none. Costs O(1). */
  remainingTtl(key: KeyLike<K>): number {
    const { engine } = this;
    const entry = find(engine, key);
    return entry === undefined ? 0 : engine.remainingTtl(entry);
  }

  /** Stores a value under a snapshot of the key. Costs O(1), or O(log n) with a `ttl`. */
  set(key: KeyLike<K>, value: V, options?: SetOptions): this {
    const { engine } = this;
    if (options !== undefined) checkOptions(options, ['ttl', 'tags'], 'set');
    const ttl = options?.ttl === undefined ? engine.settings.ttl : checkDuration(options.ttl);
    const tags = options && snapshotTags(checkTags(options.tags));
    const token = engine.rule.snapshot(key);
    engine.store(engine.prepare(engine.rule.hash(token), token, value, ttl, tags));
    return this;
  }

  /** The value for a key, which is computed and stored if absent. Costs what `get` and `set` do. */
  getOrInsertComputed(key: KeyLike<K>, compute: (key: ReadonlyKey<K>) => V): V {
    checkFunction(compute, 'The second argument of getOrInsertComputed');
    const { engine } = this;
    const probe = probeOf(engine.rule, key);
    const entry = engine.use(engine.rule.hash(probe), probe);
    if (entry !== undefined) return entry.value as V;
    const token = engine.rule.snapshot(key);
    engine.counts.misses++;
    const start = engine.startLoad();
    let write;
    try {
      const value = compute(reveal(token) as ReadonlyKey<K>);
      write = engine.prepare(engine.rule.hash(token), token, value, engine.settings.ttl);
    } finally {
      engine.endLoad(start, write === undefined);
    }
    engine.store(write);
    return write.value as V;
  }

  /**
   * The value for a key, from a call that can give up. `load` gets a signal, which aborts once
   * every call that waits for it has given up. Costs what `get` and `set` do.
   * @example cache.fetch(url, (url, { signal }) => download(url, signal), { timeout: 2000 })
   */
  fetch(key: KeyLike<K>, load: AbortableLoad<ReadonlyKey<K>, V>, options: GivingUp<V>): Promise<V>;
  /** The same, for options that may or may not have a `signal` or a `timeout`. */
  fetch(
    key: KeyLike<K>,
    load: (key: ReadonlyKey<K>, context?: LoadContext) => V | PromiseLike<V>,
    options: AbortableFetchOptions<V> | undefined,
  ): Promise<V>;
  /**
   * The value for a key, which is loaded and stored if absent. Calls for one key share one load,
   * and a failure is not stored. Costs what `get` and `set` do.
   * @example cache.fetch(scopes, requestToken, { ttl: (token) => token.expiresIn * 1000 })
   */
  fetch(
    key: KeyLike<K>,
    load: (key: ReadonlyKey<K>) => V | PromiseLike<V>,
    options?: FetchOptions<V>,
  ): Promise<V>;
  async fetch(key: unknown, load: unknown, options?: AbortableFetchOptions<V>): Promise<unknown> {
    checkFunction(load, 'The second argument of fetch');
    if (options !== undefined) checkFetchOptions(options, 'fetch');
    const { engine } = this;
    const probe = probeOf(engine.rule, key);
    const hash = engine.rule.hash(probe);
    const entry = engine.use(hash, probe);
    return entry ? entry.value : fetchMissing(engine, hash, key, load as Loader, options);
  }

  /** The outcome for each of many keys, from a call that can give up as one of `fetch` can. */
  fetchMany<Settled extends boolean>(
    keys: Iterable<KeyLike<K>>,
    load: AbortableLoad<ReadonlyKey<K>[], LoadedValues<V>>,
    options: GivingUp<V> & SettledOptions<Settled>,
  ): Promise<Fetched<V, Settled>[]>;
  /**
   * The outcome for each of many keys, as `Promise.allSettled` gives it, so that one key's failure
   * is its own. Costs what `fetch` does, for each key.
   * @example cache.fetchMany(ids, (missing) => missing.map(loadUser), { settled: true })
   */
  fetchMany<Settled extends boolean>(
    keys: Iterable<KeyLike<K>>,
    load: BatchLoad<ReadonlyKey<K>, V>,
    options: AbortableFetchOptions<V> & SettledOptions<Settled>,
  ): Promise<Fetched<V, Settled>[]>;
  /** The values for many keys, from a call that can give up as one of `fetch` can. */
  fetchMany(
    keys: Iterable<KeyLike<K>>,
    load: AbortableLoad<ReadonlyKey<K>[], LoadedValues<V>>,
    options: GivingUp<V>,
  ): Promise<V[]>;
  /**
   * The values for many keys, in their order. `load` is called once at most, with each key that is
   * neither live nor being loaded, and gives a value for each. Costs what `fetch` does, for each key.
   * @example cache.fetchMany(ids, (missing) => db.usersInOrder(missing))
   */
  fetchMany(
    keys: Iterable<KeyLike<K>>,
    load: BatchLoad<ReadonlyKey<K>, V>,
    options?: AbortableFetchOptions<V>,
  ): Promise<V[]>;
  async fetchMany(
    keys: Iterable<unknown>,
    load: unknown,
    options?: CallOptions,
  ): Promise<unknown[]> {
    if (!isObject(keys) || !(Symbol.iterator in keys)) {
      throw new TypeError(`fetchMany takes an array of keys, but got ${describe(keys)}.`);
    }
    checkFunction(load, 'The second argument of fetchMany');
    if (options !== undefined) checkFetchOptions(options, 'fetchMany');
    return fetchMany(this.engine, keys, load as Loader, options);
  }

  /** Removes a key's entry and abandons its load, and says whether it had either. Costs as `set`. */
  delete(key: KeyLike<K>): boolean {
    const { engine } = this;
    const probe = probeOf(engine.rule, key);
    return engine.delete(engine.rule.hash(probe), probe);
  }

  /**
   * Deletes every entry and load whose key passes a test, and returns how many. If the test
   * throws, nothing is deleted. Costs O(n).
   * @example cache.deleteWhere((query) => query.table === 'users')
   */
  deleteWhere(test: (key: ReadonlyKey<K>) => unknown): number {
    checkFunction(test, 'The argument of deleteWhere');
    return this.engine.deleteWhere((token) => test(reveal(token) as ReadonlyKey<K>));
  }

  /**
   * Deletes every entry and load that has a tag, and returns how many. Costs as `delete`, for each.
   * @example cache.set(query, rows, { tags: [{ user: 7 }] }).deleteTag({ user: 7 })
   */
  deleteTag(tag: unknown): number {
    return this.engine.deleteTag(tag);
  }

  /** Removes every entry and abandons every load. Costs O(1), or O(n) with `onRemove`. */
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
    const entries = this.engine.sweep().live();
    return build(ValueMap.empty<K, V>(publish(this.engine.rule)), {
      tokens: entries.map(({ token }) => token),
      values: entries.map(({ value }) => value),
    });
  }

  /**
   * The entries with their order, times and tags, as data for `restore`. Costs O(n).
   * @example await writeFile('cache.json', stringify(cache.dump()))
   */
  dump(): CacheDump<K, V> {
    return dump(this.engine) as CacheDump<K, V>;
  }

  /**
   * Sets the entries of a dump, each with the time that it has left. A damaged dump is refused, and
   * changes nothing. Costs what `set` does, for each entry.
   * @example cache.restore(parse(await readFile('cache.json', 'utf8')))
   */
  restore(dumped: unknown): this {
    restore(this.engine, dumped);
    return this;
  }

  /** @internal Node, Bun and Deno print what this returns: a native map under our name. */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    const Named = { ValueCache: class extends Map<unknown, unknown> {} }.ValueCache;
    Object.defineProperty(Named.prototype, Symbol.toStringTag, { value: 'ValueCache' });
    return new Named(this);
  }
}

function find(engine: Engine, key: unknown): Entry | undefined {
  const probe = probeOf(engine.rule, key);
  return engine.find(engine.rule.hash(probe), probe);
}

/** Takes all at once, because reading the cache inside a loop reorders it. */
function list<T>(engine: Engine, pick: (entry: Entry) => unknown): CollectionIterator<T> {
  return (engine.sweep().live().map(pick) as T[]).values();
}
