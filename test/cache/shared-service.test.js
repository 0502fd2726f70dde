import { EventEmitter } from 'node:events';
import { KeyError, ValueMap } from 'equimap';
import * as Eq from 'equimap/equiv';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { canCollect, collectGarbage } from '../support/garbage.js';
import released from './released-entries.json';
import { SHARED_SAMPLES } from './shared-samples.js';
import { pendingCalls, settled, shared } from './support.js';

const down = new Error('the store is down');
const never = () => new Promise(() => {});

/** A store that can emit errors, as a Keyv does. */
function emitting(texts = new Map()) {
  return Object.assign(new EventEmitter(), {
    get: async (key) => texts.get(key),
    set: async (key, text) => void texts.set(key, text),
    delete: async (key) => texts.delete(key),
  });
}

afterEach(() => vi.useRealTimers());

test('the entries that 0.1.0 stored still hit', async () => {
  const { call, failures } = shared(() => 'computed', { store: new Map(Object.entries(released)) });
  for (const { args, result } of SHARED_SAMPLES) expect(await call(...args)).toEqual(result);
  expect([call.metrics.hits, failures]).toEqual([SHARED_SAMPLES.length, []]);
});

describe('an error event', () => {
  test('between calls reaches each function through one listener, until it is closed', () => {
    const store = emitting();
    const all = Array.from({ length: 20 }, () => shared(String, { store }));
    all[0].call.close();
    store.emit('error', down);
    expect(all.map(({ failures }) => failures)).toEqual([[], ...Array(19).fill([['get', down]])]);
    expect(store.listenerCount('error')).toBe(1);
    all.forEach(({ call }) => call.close());
    expect(store.listenerCount('error')).toBe(0);
  });

  test('between calls is harmless even if onError throws', () => {
    const onError = vi.fn(() => JSON.parse('{'));
    const { store, call } = shared(String, { store: emitting(), onError });
    store.emit('error', down);
    expect(onError.mock.calls).toEqual([[down, { during: 'get', key: '' }]]);
    expect(call.metrics.storeErrors).toBe(1);
  });

  test('does not fail a read that the store then answers', async () => {
    const { call, store, failures } = shared(vi.fn().mockReturnValueOnce(1), { store: emitting() });
    await call();
    const { get } = store;
    store.get = (key) => (store.emit('error', down), settled().then(() => get(key)));
    expect([await call(), failures]).toEqual([1, []]);
  });

  test('that silence follows fails the open requests, even with no time-out', async () => {
    vi.useFakeTimers();
    const store = Object.assign(emitting(), { get: never });
    const { call, failures } = shared(() => 1, { store, timeout: Infinity });
    const result = call();
    await vi.advanceTimersByTimeAsync(0);
    store.emit('error', down);
    await vi.advanceTimersByTimeAsync(250);
    expect([await result, failures]).toEqual([1, [['get', down]]]);
  });

  test.runIf(canCollect)('does not keep a function that was never closed', async () => {
    const store = emitting();
    const use = (onError) => (shared(String, { store, onError }), new WeakRef(onError));
    const handlers = Array.from({ length: 50 }, () => use(() => {}));
    await collectGarbage();
    expect(handlers.filter((handler) => handler.deref()).length).toBeLessThan(10);
    expect(store.emit('error', down)).toBe(true);
  });
});

describe('a store that is down', () => {
  test('is left alone after three failures, until a trial that nobody waits for succeeds', async () => {
    vi.useFakeTimers();
    const { call, store } = shared((n) => n, { timeout: 50 });
    await call('stored');
    const get = vi.spyOn(store, 'get').mockImplementation(never);
    for (const n of [1, 2, 3]) await Promise.all([call(n), vi.advanceTimersByTimeAsync(50)]);
    expect([await call(4), get.mock.calls.length, store.has('ns:[4]')]).toEqual([4, 3, false]);

    await vi.advanceTimersByTimeAsync(1000);
    expect([await call(5), await call(6), get.mock.calls.length]).toEqual([5, 6, 4]);
    await vi.advanceTimersByTimeAsync(1050);
    get.mockRestore();
    await call(7);
    await vi.advanceTimersByTimeAsync(0);
    await call('stored');
    expect(call.metrics).toMatchObject({ hits: 1, bypasses: 4, timeouts: 4, storeErrors: 4 });
  });

  test('is still asked to delete', async () => {
    const { call, store } = shared((n) => n);
    store.get = () => Promise.reject(down);
    for (const n of [1, 2, 3, 4]) await call(n);
    expect([call.metrics.bypasses, await call.delete(1)]).toEqual([1, true]);
  });

  test.each([
    ['refuses writes', { set: () => Promise.reject(down) }],
    ['holds what Keyv cannot read', { get: async () => JSON.parse('{') }],
  ])('is not one that %s', async (_, methods) => {
    const { call } = shared((n) => n, { store: Object.assign(emitting(), methods) });
    for (let n = 0; n < 10; n++) await call(n);
    expect(call.metrics).toMatchObject({ bypasses: 0, storeErrors: 10 });
  });
});

describe('the option key', () => {
  test('leaves out what has no key string, for calls and for delete', async () => {
    const context = { log() {} };
    context.self = context;
    const compute = vi.fn((id) => id);
    const { call, store } = shared(compute, { key: (id) => ({ id }) });
    await call(1, context);
    await call(1, new AbortController());
    expect([compute.mock.calls.length, ...store.keys()]).toEqual([1, 'ns:{"id":1}']);
    expect(await call.delete(1, context)).toBe(true);
  });

  test('can take value objects by their data', async () => {
    class Price {
      constructor(cents) {
        this.toJSON = () => cents;
      }
    }
    const { call } = shared((price) => price.toJSON(), {
      key: (...args) => Eq.wrap(args, Eq.data),
    });
    for (const cents of [5, 6, 5]) expect(await call(new Price(cents))).toBe(cents);
    expect(call.metrics).toMatchObject({ hits: 1, misses: 2 });
  });

  test('never stores a result under a key that its arguments no longer give', async () => {
    const { call, store } = shared(({ page }) => page, { key: ({ page }) => page });
    const query = {};
    const results = [1, 2].map((page) => call(Object.assign(query, { page })));
    expect(await Promise.all(results)).toEqual([1, 2]);

    const instance = new (class {
      page = 3;
    })();
    const refused = call(instance);
    instance.page++;
    await expect(refused).rejects.toThrow(KeyError);
    expect([...store.keys()]).toEqual(['ns:1', 'ns:2']);
  });
});

describe.runIf(globalThis.crypto?.subtle)('the option digest', () => {
  test('puts the SHA-256 of the key string after the namespace', async () => {
    const { call, store } = shared(() => 1, { digest: true });
    await call();
    // printf '[]' | sha256sum
    const hex = '4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945';
    expect([...store.keys()]).toEqual([`ns:${hex}`]);
  });

  test('keeps a call behind the delete before it', async () => {
    let version = 0;
    const { call } = shared(() => version, { digest: true });
    while (++version < 20) {
      expect((await Promise.all([call.delete(), call()]))[1]).toBe(version);
    }
  });
});

test.runIf(globalThis.Buffer)('a Buffer is one on a hit too, wherever it is', async () => {
  const bytes = Buffer.from('abc').subarray(1);
  const { call } = shared(() => [bytes, Uint8Array.of(1), ValueMap.from([[bytes, bytes]])]);
  await call();
  const [buffer, plain, map] = await call();
  expect([buffer, plain, ...map].flat().map(Buffer.isBuffer)).toEqual([true, false, true, true]);
  expect([String(buffer), String(map.get(bytes)), call.metrics.hits]).toEqual(['bc', 'bc', 1]);
});

test('metrics count each call once, and time the function', async () => {
  vi.useFakeTimers();
  const { fn, calls } = pendingCalls();
  const { call } = shared(fn);
  const all = Promise.allSettled([call(1), call(1), call(2)]);
  await vi.advanceTimersByTimeAsync(30);
  calls[0].resolve('one');
  calls[1].reject(down);
  await all;
  await call(1);
  expect(call.metrics).toEqual({
    ...{ hits: 1, misses: 2, joins: 1, loads: 2, loadErrors: 1, loadTime: 60 },
    ...{ storeErrors: 0, timeouts: 0, bypasses: 0 },
  });
});
