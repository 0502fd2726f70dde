import { KeyError } from 'equimap';
import { memoize, ValueCache } from 'equimap/cache';
import * as Eq from 'equimap/equiv';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { pendingCalls } from './support.js';

const failure = new Error('the load failed');
const pass = (time) => vi.advanceTimersByTimeAsync(time);
const outcomeOf = (promise) => promise.catch((error) => error.name);

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** Two ways to load one key through a cache, which follow the same rules. */
const WAYS = {
  fetch(load, options) {
    const cache = new ValueCache(options);
    return { cache, call: () => cache.fetch([], load) };
  },
  memoize(load, options) {
    const call = memoize(load, options);
    return { cache: call.cache, call };
  },
};

describe.each(Object.entries(WAYS))('through %s', (_, through) => {
  /** A cache whose one entry has just reached the end of its ttl. */
  async function expired(options) {
    const { fn, calls } = pendingCalls();
    const load = vi.fn(fn).mockResolvedValueOnce('old');
    const { cache, call } = through(load, { ttl: 10, ...options });
    await call();
    await pass(10);
    return { cache, call, calls, load };
  }

  test('a stale value is served while one refresh runs, and no read sees it', async () => {
    const { cache, call, calls } = await expired({ staleWhileRevalidate: 5 });
    expect([await call(), await call(), calls.length]).toEqual(['old', 'old', 1]);
    expect([cache.has([]), cache.peek([]), cache.size, ...cache]).toEqual([false, undefined, 0]);
    calls[0].resolve('new');
    await pass(0);
    expect(await call()).toBe('new');
    expect(cache.stats).toEqual({ hits: 3, misses: 1, evictions: 0 });
  });

  test('a refresh that rejects, throws or hangs is counted, and the next call tries again', async () => {
    const { cache, call, calls, load } = await expired({ staleWhileRevalidate: 50, timeout: 5 });
    load.mockRejectedValueOnce(failure).mockImplementationOnce(() => JSON.parse('{'));
    for (const time of [0, 0, 5]) {
      expect(await call()).toBe('old');
      await pass(time);
    }
    calls[0].reject(failure);
    await pass(0);
    expect(cache.metrics).toMatchObject({ loads: 4, loadErrors: 3, staleHits: 3, loadTime: 5 });
  });

  test('at the end of staleWhileRevalidate, a call waits for the refresh', async () => {
    const { call, calls } = await expired({ staleWhileRevalidate: 5 });
    await call();
    await pass(5);
    const result = call();
    calls[0].resolve('new');
    expect([await result, calls.length]).toEqual(['new', 1]);
  });

  test('staleIfError stands in for a failure or a time-out, until it ends', async () => {
    const { call, load } = await expired({ staleIfError: 6, timeout: 5 });
    load.mockRejectedValueOnce(failure);
    expect(await call()).toBe('old');
    expect((await Promise.all([call(), pass(5)]))[0]).toBe('old');
    expect((await Promise.all([outcomeOf(call()), pass(5)]))[0]).toBe('TimeoutError');
  });

  test.each(['delete', 'deleteWhere'])(
    '%s takes a stale value, also from a waiting call',
    async (name) => {
      const { cache, call, calls } = await expired({ staleIfError: 50 });
      const result = call();
      expect(Number(cache[name](name === 'delete' ? [] : () => true))).toBe(1);
      calls[0].reject(failure);
      await expect(result).rejects.toBe(failure);
    },
  );

  test('a load that hangs frees its key at the time-out, and its late result is ignored', async () => {
    const { fn, calls } = pendingCalls();
    const { cache, call } = through(fn, { timeout: 50 });
    const both = Promise.all([call(), call()].map(outcomeOf));
    await pass(50);
    expect(await both).toEqual(['TimeoutError', 'TimeoutError']);
    const next = call();
    calls[1].resolve('new');
    expect([await next, vi.getTimerCount()]).toEqual(['new', 0]);
    calls[0].resolve('late');
    await pass(0);
    expect(await cache.get([])).toBe('new');
  });

  test('sizeOf gets the value that was loaded, and a bad size fails the call', async () => {
    const load = vi.fn(async () => 'four').mockResolvedValueOnce(4);
    const { cache, call } = through(load, { maxSize: 9, sizeOf: (text) => text.length });
    await expect(call()).rejects.toThrow('"sizeOf" must be');
    expect([await call(), cache.totalSize]).toEqual(['four', 4]);
  });
});

describe('giving up', () => {
  test('a shared load is aborted only when the last caller has gone', async () => {
    const cache = new ValueCache();
    const { fn, calls } = pendingCalls();
    const controller = new AbortController();
    const first = cache.fetch('k', fn, { signal: controller.signal });
    const second = outcomeOf(cache.fetch('k', fn, { timeout: 5 }));
    const { signal } = calls[0].args[1];
    controller.abort(failure);
    await expect(first).rejects.toBe(failure);
    expect(signal.aborted).toBe(false);
    await pass(5);
    expect([await second, signal.reason.name]).toEqual(['TimeoutError', 'TimeoutError']);
  });

  test('a caller with no limit keeps a load going past the time-out of the first', async () => {
    const cache = new ValueCache();
    const { fn, calls } = pendingCalls();
    const results = [{ timeout: 5 }, {}].map((options) => outcomeOf(cache.fetch('k', fn, options)));
    await pass(9);
    calls[0].resolve('slow');
    expect([await Promise.all(results), cache.get('k')]).toEqual([
      ['TimeoutError', 'slow'],
      'slow',
    ]);
  });

  test('a stream of callers does not keep a hung load on its key', async () => {
    const cache = new ValueCache({ timeout: 10 });
    const { fn, calls } = pendingCalls();
    for (let n = 0; n < 3; n++, await pass(5)) outcomeOf(cache.fetch('k', fn));
    expect(calls).toHaveLength(2);
  });

  test('a call that is aborted already neither loads nor hits', async () => {
    const cache = new ValueCache().set('hit', 1);
    const signal = AbortSignal.abort(failure);
    await expect(cache.fetch('hit', String, { signal })).rejects.toBe(failure);
    await expect(cache.fetchMany(['miss'], Array, { signal })).rejects.toBe(failure);
    expect(cache.metrics).toMatchObject({ hits: 0, loads: 0 });
  });

  test('a load gets a second argument only if its call names a signal or a timeout', async () => {
    const cache = new ValueCache({ timeout: 5 });
    const all = [undefined, { ttl: 1, tags: [] }, { timeout: 5 }, { signal: undefined }];
    const counts = all.map((options, n) => cache.fetch(n, (...args) => args.length, options));
    expect(await Promise.all(counts)).toEqual([1, 1, 2, 2]);
  });

  test('calls with one signal share one listener, which goes with them', async () => {
    const cache = new ValueCache();
    const listeners = new Set();
    const signal = {
      addEventListener: (_, listener) => listeners.add(listener),
      removeEventListener: (_, listener) => listeners.delete(listener),
    };
    const results = Array.from({ length: 20 }, (_, n) => cache.fetch(n, () => n, { signal }));
    expect(listeners.size).toBe(1);
    await Promise.all(results);
    expect(listeners.size).toBe(0);
  });

  test('a timeout beyond what setTimeout takes does not fire at once', async () => {
    const { fn, calls } = pendingCalls();
    const result = new ValueCache({ timeout: 2 ** 32 }).fetch('k', fn);
    await pass(2 ** 32 - 1);
    calls[0].resolve('in time');
    expect(await result).toBe('in time');
  });
});

describe('fetchMany', () => {
  test('loads each missing key once, in one call, and shares with fetch both ways', async () => {
    const cache = new ValueCache().set(1, 'one');
    const { fn, calls } = pendingCalls();
    const all = [cache.fetch(2, fn), cache.fetchMany([3, 1, 2, 3, 4], fn), cache.fetch(4, fn)];
    expect(calls.map(({ args }) => args)).toEqual([[2], [[3, 4]]]);
    calls[0].resolve('two');
    calls[1].resolve(['three', Promise.resolve('four')]);
    expect((await Promise.all(all)).join(' ')).toBe('two three,one,two,three,four four');
    expect([cache.get(4), await cache.fetchMany([], fn), calls.length]).toEqual(['four', [], 2]);
  });

  test.each([[[1]], [[1, 2, 3]], ['ab'], [undefined]])(
    'a loader that gives %o for two keys rejects their calls and stores nothing',
    async (values) => {
      const cache = new ValueCache();
      const calls = [cache.fetchMany(['a', 'b'], () => values), cache.fetch('b', String)];
      await Promise.all(calls.map((call) => expect(call).rejects.toThrow('an array of 2')));
      expect([cache.size, await cache.fetch('a', String)]).toEqual([0, 'a']);
    },
  );

  test('a loader may empty the array that it gets', async () => {
    expect(await new ValueCache().fetchMany([1, 2], (keys) => keys.splice(0))).toEqual([1, 2]);
  });

  test('a refused key leaves no other key loading', async () => {
    const cache = new ValueCache({ equiv: Eq.string });
    await expect(cache.fetchMany(['a', 1], Array)).rejects.toThrow(KeyError);
    await expect(cache.fetchMany('ab', Array)).rejects.toThrow('an array of keys');
    expect(await cache.fetch('a', String)).toBe('a');
  });
});

describe('memoize', () => {
  test('is keyed by what key gives, under the strategy', () => {
    const greet = memoize((name, mark) => name + mark, {
      key: (name) => name,
      equiv: Eq.caseInsensitive,
    });
    expect([greet('Ann', '!'), greet('ANN', '?'), ...greet.cache.keys()]).toEqual([
      'Ann!',
      'Ann!',
      'Ann',
    ]);
    expect([greet.delete('ann', '.'), greet('ANN', '?')]).toEqual([true, 'ANN?']);
    expect(() => memoize(String, { key: 'id' })).toThrow('"key" must be a function');
  });

  test('serves no stale result of a sync function', async () => {
    const fn = vi.fn(() => JSON.parse('{')).mockReturnValueOnce('old');
    const call = memoize(fn, { ttl: 1, staleWhileRevalidate: 9, staleIfError: 9 });
    call();
    await pass(1);
    expect(call).toThrow(SyntaxError);
    expect(call.cache.metrics).toMatchObject({ misses: 2, loads: 2, loadErrors: 1, staleHits: 0 });
  });
});
