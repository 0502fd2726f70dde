import { ValueMap, type KeyLike, type ReadonlyKey } from 'equimap';
import {
  keyString,
  memoize,
  memoizeShared,
  ValueCache,
  type AbortableFetchOptions,
  type CacheOptions,
  type FetchOptions,
  type SharedOptions,
} from 'equimap/cache';
import { parse, stringify } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import { expectTypeOf } from 'vitest';

interface Query {
  table: string;
  ids: number[];
}
declare const query: Query;

const cache = new ValueCache<Query, string>({
  equiv: Eq.pick('table'),
  onEvict(value, key, reason) {
    expectTypeOf(value).toEqualTypeOf<string>();
    expectTypeOf(key.ids).toEqualTypeOf<readonly number[]>();
    expectTypeOf(reason).toEqualTypeOf<'capacity' | 'expired'>();
  },
});
expectTypeOf(cache.get(query)).toEqualTypeOf<string | undefined>();
expectTypeOf(cache.toValueMap()).toEqualTypeOf<ValueMap<Query, string>>();
expectTypeOf(
  cache.fetch(query, async (key) => key.table, { ttl: (text) => text.length }),
).toEqualTypeOf<Promise<string>>();
for (const [key, value] of cache) cache.set(key, value);
// @ts-expect-error the value has another type
cache.set(query, 1);
// @ts-expect-error a key that is handed out cannot be changed
cache.deleteWhere((key) => key.ids.push(1));
// @ts-expect-error the strategy is for another type
new ValueCache<Query, string>({ equiv: Eq.string });

const byPoint = new ValueCache({ equiv: Eq.struct({ x: Eq.number }) });
expectTypeOf(byPoint).toEqualTypeOf<ValueCache<{ x: number }, unknown>>();

const run = memoize(async (query: Query, limit?: number) => query.ids.slice(0, limit), { max: 9 });
expectTypeOf(run(query)).toEqualTypeOf<Promise<number[]>>();
expectTypeOf(run.cache.peek([query, 1])).toEqualTypeOf<Promise<number[]> | undefined>();
expectTypeOf(run.delete(query)).toEqualTypeOf<boolean>();
// @ts-expect-error the argument has another type
run.delete('users');

const first = memoize(<T>(items: readonly T[]) => items[0]);
expectTypeOf(first(['a'])).toEqualTypeOf<string>();

declare function overloaded(value: string): number;
declare function overloaded(value: number): string;
expectTypeOf(memoize(overloaded)('a')).toEqualTypeOf<number>();
expectTypeOf(memoize(overloaded)(1)).toEqualTypeOf<string>();

const method = memoize(function (this: Query, index: number) {
  return this.ids[index];
});
method.call(query, 0);
// @ts-expect-error it needs its this
method(0);

memoize((name: string, age: number) => name + age, {
  equiv: Eq.tuple(Eq.caseInsensitive, Eq.number),
});
memoize((query: Query, _signal: AbortSignal) => query, { equiv: Eq.by(([query]) => query) });
memoize((name: string) => name.length, {
  onEvict: (length, [name]) =>
    expectTypeOf([length, name] as const).toEqualTypeOf<readonly [number, string]>(),
});
// @ts-expect-error the strategy is for the array of arguments
memoize((name: string) => name, { equiv: Eq.caseInsensitive });

const store = new Map<string, string>();
const count = memoizeShared((query: Query) => query.ids.length, { store, namespace: 'count' });
expectTypeOf(count(query)).toEqualTypeOf<Promise<number>>();
expectTypeOf(count.delete(query)).toEqualTypeOf<Promise<boolean>>();
const name = memoizeShared(async () => 'Ann', { store, namespace: 'name', validate: String });
expectTypeOf(name()).toEqualTypeOf<Promise<string>>();
// @ts-expect-error validate must give the function's result
memoizeShared(async () => 1, { store, namespace: 'one', validate: String });
// @ts-expect-error the namespace is required
memoizeShared(async () => 1, { store });

expectTypeOf([query].map(keyString)).toEqualTypeOf<string[]>();

const pages = new ValueCache<Query, string>({
  maxSize: 1000,
  sizeOf: (text, key) => text.length + key.ids.length,
  onRemove: (_text, _key, reason) =>
    expectTypeOf(reason).toEqualTypeOf<'capacity' | 'expired' | 'replaced' | 'deleted'>(),
});
declare function download(table: string, signal: AbortSignal): Promise<string>;
declare function withRetries(key: ReadonlyKey<Query>, retries?: number): Promise<string>;
declare const maybeSignal: AbortSignal | undefined;
declare const anyOptions: AbortableFetchOptions<string>;

pages.fetch(query, (key, { signal }) => download(key.table, signal), { timeout: 50, tags: [1] });
pages.fetch(query, (key, { signal }) => download(key.table, signal), {
  signal: maybeSignal,
  ttl: (text) => text.length,
});
pages.fetch(query, (key) => key.table, anyOptions);
pages.fetch(query, withRetries);
pages.fetch(query, withRetries, { ttl: 5, tags: ['users'] });
// @ts-expect-error its second parameter would get the signal
pages.fetch(query, withRetries, { timeout: 50 });
// @ts-expect-error with no signal and no timeout, a load gets one argument
pages.fetch(query, (key, { signal }) => download(key.table, signal), { ttl: 5 });
// @ts-expect-error tags come in an array
pages.set(query, '', { tags: 'users' });

expectTypeOf(
  pages.fetchMany([query], async (missing) => missing.map(({ table }) => table)),
).toEqualTypeOf<Promise<string[]>>();
pages.fetchMany(
  new Set([query]),
  (missing, { signal }) => missing.map(({ table }) => download(table, signal)),
  { timeout: 50 },
);
// @ts-expect-error the values have another type
pages.fetchMany([query], (missing) => missing.map(({ ids }) => ids));
expectTypeOf(pages.fetchMany([query], () => [''], { settled: true })).toEqualTypeOf<
  Promise<PromiseSettledResult<string>[]>
>();
expectTypeOf(
  pages.fetchMany([query], (_, { signal }) => [download('', signal)], {
    settled: true,
    timeout: 5,
  }),
).toEqualTypeOf<Promise<PromiseSettledResult<string>[]>>();
expectTypeOf(pages.fetchMany([query], () => [''], { settled: false })).toEqualTypeOf<
  Promise<string[]>
>();
expectTypeOf(pages.restore(parse(stringify(pages.dump())))).toEqualTypeOf(pages);

// A subclass may override fetch with the plain signature alone.
export class Logged<K, V> extends ValueCache<K, V> {
  override fetch(
    key: KeyLike<K>,
    load: (key: ReadonlyKey<K>) => V | PromiseLike<V>,
    options?: FetchOptions<V>,
  ): Promise<V> {
    return super.fetch(key, load, options);
  }
}

const byTable = memoize(download, {
  key: (table) => ({ table }),
  sizeOf: (text, key) => text.length + key.table.length,
  onRemove: (promise) => expectTypeOf(promise).toEqualTypeOf<Promise<string>>(),
});
expectTypeOf(byTable.cache).toEqualTypeOf<ValueCache<{ table: string }, Promise<string>>>();
memoize(download, { key: (table) => table, equiv: Eq.caseInsensitive });
memoize(download, { key: (table) => ({ table }), equiv: Eq.data, max: 5 });
memoize(download, { equiv: Eq.data });
memoize(download, { maxSize: 9, sizeOf: (text, [table]) => text.length + table.length });
declare const typedOptions: CacheOptions<[string, AbortSignal], Promise<string>>;
memoize(download, typedOptions);
// @ts-expect-error the strategy is for another key
memoize(download, { key: (table) => table, equiv: Eq.number });

const sharedDownload = memoizeShared(download, {
  store,
  namespace: 'download',
  key: (table) => table.toLowerCase(),
  digest: true,
});
expectTypeOf(sharedDownload.metrics.hits).toEqualTypeOf<number>();
sharedDownload.close();
declare const sharedOptions: SharedOptions<string>;
memoizeShared(download, sharedOptions);

// The same goes for fetchMany.
export class Batched<K, V> extends ValueCache<K, V> {
  override fetchMany(
    keys: Iterable<KeyLike<K>>,
    load: (
      missing: ReadonlyKey<K>[],
    ) => PromiseLike<readonly (V | PromiseLike<V>)[]> | readonly (V | PromiseLike<V>)[],
    options?: FetchOptions<V>,
  ): Promise<V[]> {
    return super.fetchMany(keys, load, options);
  }
}
