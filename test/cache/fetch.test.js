import { ValueCache } from 'equimap/cache';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Model } from './model.js';
import { clocked, pendingCalls, settled } from './support.js';

const failure = new Error('the load failed');

test('ten concurrent calls for one key share one load', async () => {
  const cache = new ValueCache();
  const { fn, calls } = pendingCalls();
  const results = Array.from({ length: 10 }, () => cache.fetch({ id: 1 }, fn));
  expect([cache.size, cache.has({ id: 1 })]).toEqual([0, false]);
  calls[0].resolve(undefined);
  expect(await Promise.all(results)).toEqual(Array(10).fill(undefined));
  await cache.fetch({ id: 1 }, fn);
  expect(calls).toHaveLength(1);
  expect(cache.stats).toEqual({ hits: 10, misses: 1, evictions: 0 });
});

test.each([
  ['rejects', () => Promise.reject(failure)],
  ['throws', () => JSON.parse('{')],
])('after a load that %s, the next call loads again', async (_, load) => {
  const cache = new ValueCache();
  const outcomes = await Promise.allSettled([cache.fetch(1, load), cache.fetch(1, load)]);
  expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  expect(await cache.fetch(1, () => 'again')).toBe('again');
});

const interruptions = {
  delete: (cache) => expect(cache.delete('k')).toBe(true),
  deleteWhere: (cache) => expect(cache.deleteWhere((key) => key === 'k')).toBe(1),
  clear: (cache) => cache.clear(),
  set: (cache) => cache.set('k', 'newer'),
};

for (const [name, interrupt] of Object.entries(interruptions)) {
  test.each(['resolve', 'reject'])(`a late %s does not undo ${name}`, async (end) => {
    const cache = new ValueCache();
    const { fn, calls } = pendingCalls();
    const early = cache.fetch('k', fn).catch((reason) => reason);
    interrupt(cache);
    const later = cache.fetch('k', fn);
    calls[0][end]('late');
    expect(await early).toBe('late');
    expect(cache.peek('k')).toBe(name === 'set' ? 'newer' : undefined);
    const last = cache.fetch('k', fn);
    expect(calls).toHaveLength(name === 'set' ? 1 : 2);
    calls[1]?.resolve('newer');
    expect([await later, await last, cache.peek('k')]).toEqual(['newer', 'newer', 'newer']);
  });
}

test('with more pending loads than max, each key loads once and every caller gets a result', async () => {
  const cache = new ValueCache({ max: 2 });
  const { fn, calls } = pendingCalls();
  const keys = [1, 2, 3, 4, 5, 1, 2, 3, 4, 5];
  const results = keys.map((key) => cache.fetch(key, fn));
  expect(calls).toHaveLength(5);
  for (const { args, resolve } of calls) resolve(args[0]);
  expect(await Promise.all(results)).toEqual(keys);
  expect([...cache.keys()]).toEqual([4, 5]);
});

test('a load sees the key as it was, however late it reads it', async () => {
  const cache = new ValueCache();
  const query = { page: 1 };
  const result = cache.fetch(query, (key) => settled().then(() => key.page));
  query.page = 2;
  expect(await result).toBe(1);
  expect([...cache]).toEqual([[{ page: 1 }, 1]]);
});

test('a load is in flight from its first line', async () => {
  const cache = new ValueCache();
  let inner;
  await cache.fetch('k', () => {
    inner = cache.fetch('k', () => 'second load');
    cache.delete('k');
    return 'first load';
  });
  expect([await inner, cache.size]).toEqual(['first load', 0]);
});

test('a ttl can come from the value, and runs from its arrival', async () => {
  const { cache, clock } = clocked({ ttl: 1 });
  const load = async () => ((clock.time = 100), { expiresIn: 50 });
  await cache.fetch('token', load, { ttl: (token) => token.expiresIn });
  clock.time = 149;
  expect(cache.has('token')).toBe(true);
  clock.time = 150;
  expect(cache.has('token')).toBe(false);
});

test('in any interleaving, callers get their load and the cache matches its model', async () => {
  const names = fc.constantFrom('fetch', 'fetch', 'fetch', 'set', 'delete', 'clear', 'tick');
  const steps = fc.array(fc.tuple(names, fc.nat(3), fc.boolean()), { maxLength: 40, size: 'max' });
  await fc.assert(
    fc.asyncProperty(fc.scheduler(), steps, async (scheduler, steps) => {
      const { cache, clock } = clocked({ max: 2, ttl: 4 });
      const model = new Model(2, 4, clock);
      const loading = new Map();
      const outcomes = [];
      const expected = [];

      function fetch(key, id, fails) {
        const known = model.get(key) ?? loading.get(key);
        const outcome = known ?? (fails ? `failure ${id}` : id);
        if (known === undefined) loading.set(key, outcome);
        const load = async () => {
          expect(known).toBeUndefined();
          await scheduler.schedule(Promise.resolve(), `load ${id}`);
          if (loading.get(key) === outcome && loading.delete(key) && !fails) model.set(key, id);
          if (fails) throw outcome;
          return id;
        };
        expected.push(outcome);
        outcomes.push(cache.fetch([key], load).catch((reason) => reason));
      }

      function act([name, key, fails], id) {
        if (name === 'fetch') return fetch(key, id, fails);
        if (name === 'tick') return void (clock.time += key);
        cache[name]([key], id);
        model[name](key, id);
        if (name === 'clear') loading.clear();
        else loading.delete(key);
      }

      steps.forEach((step, id) => scheduler.schedule(Promise.resolve()).then(() => act(step, id)));
      while (scheduler.count() > 0) {
        await scheduler.waitNext(1);
        await new Promise(globalThis.setImmediate ?? setTimeout);
        expect([...cache].map(([[key], value]) => [key, value])).toEqual(model.live());
      }
      expect(await Promise.all(outcomes)).toEqual(expected);
    }),
  );
});
