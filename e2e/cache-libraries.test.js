import { fileURLToPath } from 'node:url';
import { QueryClient } from '@tanstack/query-core';
import DataLoader from 'dataloader';
import { KeyError, ValueSet } from 'equimap';
import { keyString, ValueCache } from 'equimap/cache';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { compile } from '../test/types/compiler.js';

describe("ValueCache as DataLoader's cacheMap", () => {
  function loaderWith(options) {
    const batch = vi.fn(async (keys) => keys.map(({ org, id }) => `${org}/${id}`));
    return { batch, loader: new DataLoader(batch, { cacheMap: new ValueCache(options) }) };
  }
  const key = (id) => ({ org: 'acme', id });

  test('equal keys are batched once, and then cached', async () => {
    const { batch, loader } = loaderWith();
    const names = await loader.loadMany([key(1), { id: 1, org: 'acme' }, key(2)]);
    expect([...names, await loader.load(key(2))]).toEqual(['acme/1', 'acme/1', 'acme/2', 'acme/2']);
    expect(batch.mock.calls).toEqual([[[key(1), key(2)]]]);
  });

  test('prime, clear and clearAll go by value', async () => {
    const { loader } = loaderWith();
    loader.prime(key(1), 'primed').prime(key(2), 'primed').clear(key(1));
    expect(await loader.loadMany([key(1), key(2)])).toEqual(['acme/1', 'primed']);
    expect(await loader.clearAll().load(key(2))).toBe('acme/2');
  });

  test('a failed batch is forgotten', async () => {
    const { batch, loader } = loaderWith();
    batch.mockRejectedValueOnce(new Error('down'));
    await expect(loader.load(key(1))).rejects.toThrow('down');
    expect(await loader.load(key(1))).toBe('acme/1');
  });

  test('max and ttl bound a loader that lives long', async () => {
    let time = 0;
    const { batch, loader } = loaderWith({ max: 2, ttl: 10, now: () => time });
    expect(await loader.loadMany([1, 2, 3].map(key))).toEqual(['acme/1', 'acme/2', 'acme/3']);
    await loader.loadMany([3, 1].map(key));
    time = 10;
    await loader.load(key(3));
    expect(batch.mock.calls.slice(1)).toEqual([[[key(1)]], [[key(3)]]]);
  });
});

describe("keyString as TanStack Query's queryKeyHashFn", () => {
  function clientWith(queryKeyHashFn) {
    const queries = { queryKeyHashFn, staleTime: Infinity };
    const client = new QueryClient({ defaultOptions: { queries } });
    onTestFinished(() => client.clear());
    return client;
  }

  test('equal keys share one query', async () => {
    const client = clientWith(keyString);
    const queryFn = vi.fn(() => 'rows');
    const fetch = (filter) => client.fetchQuery({ queryKey: ['rows', filter], queryFn });
    await fetch({ after: 1n, tags: ValueSet.of('a', 'b'), ids: new Set([1, 2]) });
    await fetch({ ids: new Set([2, 1]), tags: ValueSet.of('b', 'a'), after: 1n });
    expect(queryFn).toHaveBeenCalledOnce();
  });

  test.each([
    [new Set([1]), new Set([2])],
    [new Map([['a', 1]]), new Map([['a', 2]])],
    [undefined, null],
    [{ a: undefined }, {}],
  ])('%o and %o, which the default hash confuses, stay apart', (first, second) => {
    const dataUnder = (client) => {
      client.setQueryData([first], 'first');
      return client.getQueryData([second]);
    };
    expect(dataUnder(clientWith(undefined))).toBe('first');
    expect(dataUnder(clientWith(keyString))).toBeUndefined();
  });

  test('an exact filter goes by the key string, and a partial one does not see into a Set', () => {
    const client = clientWith(keyString);
    for (const id of [1, 2]) client.setQueryData(['rows', new Set([id])], id);
    const found = (exact) => client.getQueriesData({ queryKey: ['rows', new Set([2])], exact });
    expect(found(true).map(([, data]) => data)).toEqual([2]);
    expect(found(false).map(([, data]) => data)).toEqual([1, 2]);
  });

  test('a key with a function is refused', () => {
    expect(() => clientWith(keyString).getQueryData(['rows', () => 1])).toThrow(KeyError);
  });
});

test('the types of DataLoader, TanStack Query and Keyv need no cast', () => {
  const file = fileURLToPath(new URL('cache/types.test-d.ts', import.meta.url));
  expect(compile([file])(file)).toEqual([]);
}, 180_000);
