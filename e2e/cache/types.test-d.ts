import { QueryClient } from '@tanstack/query-core';
import DataLoader from 'dataloader';
import { keyString, memoizeShared, ValueCache } from 'equimap/cache';
import * as Eq from 'equimap/equiv';
import Keyv from 'keyv';
import { expectTypeOf } from 'vitest';

interface Key {
  org: string;
  ids: number[];
}
declare function batch(keys: readonly Key[]): Promise<string[]>;

const inferred = new DataLoader(batch, { cacheMap: new ValueCache({ max: 100 }) });
expectTypeOf(inferred).toEqualTypeOf<DataLoader<Key, string>>();
const picked = new DataLoader(batch, { cacheMap: new ValueCache({ equiv: Eq.pick('org') }) });
expectTypeOf(picked.load({ org: 'a', ids: [] })).toEqualTypeOf<Promise<string>>();
new DataLoader(batch, { cacheMap: new ValueCache<Key, Promise<string>>() });
// @ts-expect-error a loader stores promises
new DataLoader(batch, { cacheMap: new ValueCache<Key, string>() });

const client = new QueryClient({ defaultOptions: { queries: { queryKeyHashFn: keyString } } });
client.fetchQuery({
  queryKey: ['ids', new Set([1n])],
  queryKeyHashFn: keyString,
  queryFn: () => 1,
});

for (const store of [new Keyv(), new Keyv<string>()]) {
  expectTypeOf(memoizeShared(batch, { store, namespace: 'batch' })([])).toEqualTypeOf<
    Promise<string[]>
  >();
}
