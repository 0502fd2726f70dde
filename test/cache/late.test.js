import { memoize, ValueCache } from 'equimap/cache';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { pendingCalls } from './support.js';

const pass = (time) => vi.advanceTimersByTimeAsync(time);
const outcomeOf = (promise) => promise.catch((error) => error.name);

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

describe('keepLate', () => {
  const slow = () => new Promise((resolve) => setTimeout(resolve, 30, 'slow'));
  const ways = {
    fetch(options) {
      const cache = new ValueCache(options);
      return () => cache.fetch('k', slow);
    },
    memoize: (options) => memoize(slow, options),
  };

  test.each(Object.entries(ways))('a load slower than the time-out warms %s', async (_, way) => {
    async function outcomes(keepLate) {
      const call = way({ timeout: 5, keepLate });
      const all = [];
      for (let n = 0; n < 8; n++) all.push((await Promise.all([outcomeOf(call()), pass(5)]))[0]);
      return all;
    }
    expect(await outcomes(false)).toEqual(Array(8).fill('TimeoutError'));
    expect(await outcomes(true)).toEqual([...Array(6).fill('TimeoutError'), 'slow', 'slow']);
  });

  test('an abort frees the key and leaves the load running', async () => {
    const cache = new ValueCache({ keepLate: true });
    const { fn, calls } = pendingCalls();
    const controller = new AbortController();
    const first = outcomeOf(cache.fetch('k', fn, { signal: controller.signal }));
    controller.abort();
    cache.fetch('k', fn);
    expect([await first, calls[0].args[1].signal.aborted]).toEqual(['AbortError', false]);
    calls[0].resolve('late');
    await pass(0);
    expect([cache.get('k'), calls.length]).toEqual(['late', 2]);
  });

  test('a late result is stored unless a set, a deletion or a newer result came first', async () => {
    const names = 'fetch fetch fetch resolve resolve reject set delete deleteWhere deleteTag clear';
    const step = fc.tuple(fc.constantFrom(...names.split(' ')), fc.nat(1), fc.nat(3));
    const law = fc.asyncProperty(fc.array(step, { maxLength: 30, size: 'max' }), async (steps) => {
      // Entries are stale at once and never served, so each fetch loads.
      const cache = new ValueCache({ keepLate: true, timeout: 1, ttl: 0, staleIfError: Infinity });
      const { fn, calls } = pendingCalls();
      const stored = new Map();
      let wanted = [];
      const drop = (test) => void (wanted = wanted.filter((load) => !test(load)));
      const forget = (key) => {
        const had = stored.delete(key) || wanted.some((load) => load.key === key);
        drop((load) => load.key === key);
        return Number(had);
      };
      for (const [name, key, back] of steps) {
        const index = calls.length - 1 - back;
        if (name === 'fetch') {
          wanted.push({ key, index: calls.length });
          outcomeOf(cache.fetch(key, fn, { tags: [key] }));
        } else if (name === 'resolve') {
          calls[index]?.resolve(index);
          const arrived = wanted.find((load) => load.index === index);
          if (arrived) stored.set(arrived.key, index);
          drop((load) => load.key === arrived?.key && load.index <= index);
        } else if (name === 'reject') {
          calls[index]?.reject(new Error('late'));
          drop((load) => load.index === index);
        } else if (name === 'set') {
          cache.set(key, 'set', { tags: [key] });
          forget(key);
          stored.set(key, 'set');
        } else if (name === 'clear') {
          cache.clear();
          [0, 1].forEach(forget);
        } else {
          const chosen = name === 'deleteWhere' ? (other) => other === key : key;
          expect(Number(cache[name](chosen))).toBe(forget(key));
        }
        await pass(1);
        expect(new Map(cache.dump().entries.map(({ key, value }) => [key, value]))).toEqual(stored);
      }
    });
    await fc.assert(law, { numRuns: 100 });
  });

  test('is true or false', () => {
    expect(() => new ValueCache({ keepLate: 5000 })).toThrow('"keepLate"');
  });
});

test('a load whose timer never fires frees its key by the clock', async () => {
  const cache = new ValueCache({ ttl: 0, staleWhileRevalidate: 100, timeout: 5 }).set('k', 'old');
  const { fn, calls } = pendingCalls();
  await cache.fetch('k', fn);
  vi.clearAllTimers();
  for (const expected of [1, 1, 1, 1, 2]) {
    await pass(1);
    await cache.fetch('k', fn);
    expect(calls).toHaveLength(expected);
  }
});
