import { setTimeout as sleep } from 'node:timers/promises';
import { memoizeShared, ValueCache } from 'equimap/cache';
import { expect, onTestFinished, test } from 'vitest';

/** The unhandled rejections during `run` and just after it. */
async function unhandledIn(run) {
  const errors = [];
  const note = (error) => errors.push(error);
  process.on('unhandledRejection', note);
  onTestFinished(() => void process.off('unhandledRejection', note));
  await run();
  await sleep(0);
  return errors;
}

test('a loader that sorts its keys in place stores no value under the wrong key', async () => {
  const cache = new ValueCache();
  const load = (ids) => ids.sort().map((id) => `user ${id}`);
  await expect(cache.fetchMany([2, 1], load)).rejects.toThrow('reordered');
  expect(cache.size).toBe(0);
  expect(await cache.fetchMany([1, 2], load)).toEqual(['user 1', 'user 2']);
});

test('a loader may use up its keys', async () => {
  expect(await new ValueCache().fetchMany([2, 1], (ids) => ids.splice(0))).toEqual([2, 1]);
});

test('a refresh that gives too few promises leaves none of them unhandled', async () => {
  const cache = new ValueCache({ ttl: 0, staleWhileRevalidate: 1, now: () => 0 });
  cache.set(1, 'a').set(2, 'b');
  const load = () => [Promise.reject(new Error('503'))];
  expect(await unhandledIn(() => cache.fetchMany([1, 2], load))).toEqual([]);
  expect(cache.metrics.loadErrors).toBe(1);
});

test('a result that an async validate rejects is computed again', async () => {
  const steps = [];
  let runs = 0;
  const shared = memoizeShared(() => ++runs, {
    store: new Map(),
    namespace: 'test',
    onError: (_, { during }) => steps.push(during),
    validate: (stored) =>
      stored === 1 ? Promise.reject(new Error('old')) : Promise.resolve(stored),
  });
  expect([await shared(), await shared(), await shared()]).toEqual([1, 2, 2]);
  expect(steps).toEqual(['parse']);
});

test('an async onError that fails is no unhandled rejection', async () => {
  const fail = () => Promise.reject(new Error('down'));
  const store = { get: fail, set: fail, delete: fail };
  const shared = memoizeShared(() => 1, { store, namespace: 'test', onError: fail });
  expect(await unhandledIn(shared)).toEqual([]);
  expect(shared.metrics.storeErrors).toBe(1);
});

test.each(['onRemove', 'onEvict'])(
  'what an async %s rejects with is thrown by the next write, once it has made its changes',
  async (name) => {
    const failure = new Error('could not close');
    const cache = new ValueCache({ max: 1, [name]: () => Promise.reject(failure) });
    expect(await unhandledIn(() => cache.set('a', 1).set('b', 2))).toEqual([]);
    expect([cache.get('b'), cache.size]).toEqual([2, 1]);
    expect(() => cache.deleteWhere((key) => key === 'b')).toThrow(failure);
    expect(cache.size).toBe(0);
    expect(cache.delete('b')).toBe(false);
  },
);
