import { ValueCache } from 'equimap/cache';
import { afterEach, expect, test, vi } from 'vitest';
import { pendingCalls, settled } from './support.js';

const failure = new Error('the load failed');
const never = new Promise(() => {});
const fulfilled = (value) => ({ status: 'fulfilled', value });
const rejected = (reason) => ({ status: 'rejected', reason });

afterEach(() => vi.useRealTimers());

test('a key whose promise rejects fails only the calls that wait for it', async () => {
  const cache = new ValueCache();
  const load = () => ['A', Promise.reject(failure), Promise.resolve('C')];
  const calls = [cache.fetchMany([...'abc'], load), ...[...'abc'].map((k) => cache.fetch(k, load))];
  expect(await Promise.allSettled(calls)).toEqual([
    rejected(failure),
    fulfilled('A'),
    rejected(failure),
    fulfilled('C'),
  ]);
  expect(Object.fromEntries(cache)).toEqual({ a: 'A', c: 'C' });
  expect(cache.metrics).toMatchObject({ loads: 1, loadErrors: 1 });
  expect(await cache.fetch('b', () => 'again')).toBe('again');
});

test('a key that has come waits for no other, and its caller no longer holds the load', async () => {
  const cache = new ValueCache();
  const { fn, calls } = pendingCalls();
  const controller = new AbortController();
  const batch = cache.fetchMany(['a', 'b'], fn, { signal: controller.signal });
  const single = cache.fetch('a', fn);
  controller.abort(failure);
  await expect(batch).rejects.toBe(failure);
  const { signal } = calls[0].args[1];
  expect(signal.aborted).toBe(false);
  calls[0].resolve([Promise.resolve('A'), never]);
  expect([await single, signal.reason, cache.get('a')]).toEqual(['A', failure, 'A']);
});

test('settled gives each key its own outcome: a hit, a value, a failure or a time-out', async () => {
  vi.useFakeTimers();
  const cache = new ValueCache().set(0, 'hit');
  const load = () => ['new', Promise.reject(failure), never];
  const outcomes = cache.fetchMany([0, 1, 2, 3, 2], load, { settled: true, timeout: 5 });
  await vi.advanceTimersByTimeAsync(5);
  expect(await outcomes).toEqual([
    fulfilled('hit'),
    fulfilled('new'),
    rejected(failure),
    rejected(expect.objectContaining({ name: 'TimeoutError' })),
    rejected(failure),
  ]);
});

test('settled spares hits and stale values from a loader that fails as a whole', async () => {
  const cache = new ValueCache({ staleIfError: Infinity }).set(0, 'hit').set(1, 'old', { ttl: 0 });
  const outcomes = await cache.fetchMany([0, 1, 2], () => Promise.reject(failure), {
    settled: true,
  });
  expect(outcomes).toEqual([fulfilled('hit'), fulfilled('old'), rejected(failure)]);
});

test('an abort rejects a settled call as a whole', async () => {
  const controller = new AbortController();
  const options = { settled: true, signal: controller.signal };
  const outcomes = new ValueCache().fetchMany([1, 2], () => [1, never], options);
  await settled();
  controller.abort(failure);
  await expect(outcomes).rejects.toBe(failure);
});

test('settled is true or false, and only for fetchMany', async () => {
  const cache = new ValueCache();
  expect(await cache.fetchMany([1], (keys) => keys, { settled: false })).toEqual([1]);
  await expect(cache.fetchMany([1], Array, { settled: 'yes' })).rejects.toThrow('"settled"');
  await expect(cache.fetch(1, String, { settled: true })).rejects.toThrow('settled');
});
