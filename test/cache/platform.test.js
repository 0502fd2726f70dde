import { memoizeShared, ValueCache } from 'equimap/cache';
import { afterEach, expect, test, vi } from 'vitest';
import { shared } from './support.js';

const never = () => new Promise(() => {});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test('a fetch that lacks AbortController is refused by name, and leaves its key free', async () => {
  vi.stubGlobal('AbortController', undefined);
  const cache = new ValueCache();
  await expect(cache.fetch(1, String, { timeout: 5 })).rejects.toThrow('needs AbortController');
  expect(await cache.fetch(1, String)).toBe('1');
});

test('memoizeShared names what it lacks, and does not blame the store', async () => {
  vi.stubGlobal('crypto', {});
  await expect(shared(String, { digest: true }).call(1)).rejects.toThrow('needs crypto.subtle');
  vi.stubGlobal('WeakRef', undefined);
  expect(() => memoizeShared(String, { store: new Map(), namespace: 'n' })).toThrow(
    'needs WeakRef',
  );
});

test('a delete that was dropped with its timers does not hold up its key for good', async () => {
  vi.useFakeTimers();
  const { call, store } = shared((n) => n + 1, { timeout: 10 });
  store.delete = never;
  call.delete(1);
  await vi.advanceTimersByTimeAsync(0);
  vi.clearAllTimers();
  expect((await Promise.all([call(1), vi.advanceTimersByTimeAsync(20)]))[0]).toBe(2);
  expect([await call(1), call.metrics.hits]).toEqual([2, 1]);
});
