import { EventEmitter } from 'node:events';
import { KeyError, ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { pendingCalls, settled, shared } from './support.js';

const down = new Error('the store is down');
const never = () => new Promise(() => {});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

describe('with a working store', () => {
  test.each([undefined, null, '', 1n, new Date(5), ValueMap.from([[{ x: 1 }, new Set([2])]])])(
    'another function with the namespace gets %o without computing',
    async (result) => {
      const first = shared(() => result);
      const compute = vi.fn();
      const second = shared(compute, { store: first.store });
      await first.call({ a: 1, b: 2 });
      expect(await second.call({ b: 2, a: 1 })).toEqual(result);
      expect(compute).not.toHaveBeenCalled();
    },
  );

  test('the key is the namespace and the key string of all arguments', async () => {
    const { call, store } = shared(() => 1);
    await Promise.all([call(), call(undefined), call({ b: 1, a: 'x' }, 2)]);
    expect([...store.keys()]).toEqual(['ns:[]', 'ns:[undefined]', 'ns:[{"a":"x","b":1},2]']);
  });

  test('concurrent calls share one read, one computation and one write', async () => {
    const compute = vi.fn(() => 'result');
    const { call, store } = shared(compute);
    const spies = [compute, vi.spyOn(store, 'get'), vi.spyOn(store, 'set')];
    expect(await Promise.all([call([1]), call([1]), call([1])])).toEqual(Array(3).fill('result'));
    for (const spy of spies) expect(spy).toHaveBeenCalledOnce();
  });

  test('a rejection reaches every waiter, and is neither stored nor reported', async () => {
    const { call, failures } = shared(vi.fn(() => 'up').mockRejectedValueOnce('down'));
    expect(await Promise.all([call().catch(String), call().catch(String)])).toEqual([
      'down',
      'down',
    ]);
    expect([await call(), failures]).toEqual(['up', []]);
  });

  test('the function gets this and the very arguments, unless they have changed', async () => {
    const seen = [];
    const owner = shared(function (query) {
      seen.push(this, query);
      return query.page;
    });
    const query = { page: 1 };
    await owner.call(query);
    expect(seen[0]).toBe(owner);
    expect(seen[1]).toBe(query);
    const results = [2, 3].map((page) => owner.call(Object.assign(query, { page })));
    expect([...(await Promise.all(results)), await owner.call({ page: 2 })]).toEqual([2, 3, 2]);
  });

  test('delete removes a result, and keeps a call in flight from storing its own', async () => {
    const { fn, calls } = pendingCalls();
    const { call, store } = shared(fn);
    const early = call(1);
    await settled();
    expect(await call.delete(1)).toBe(false);
    const later = call(1);
    await settled();
    calls[1].resolve('newer');
    await later;
    calls[0].resolve('late');
    expect([await early, await call(1)]).toEqual(['late', 'newer']);
    expect([await call.delete(1), store.size]).toEqual([true, 0]);
  });

  test('a call after delete gets no older result, in whatever order the store answers', async () => {
    const law = fc.asyncProperty(fc.scheduler(), fc.array(fc.boolean()), async (order, steps) => {
      const texts = new Map();
      const later = (act) => order.schedule(Promise.resolve()).then(act);
      const store = {
        get: (key) => later(() => texts.get(key)),
        set: (key, text) => later(() => texts.set(key, text)),
        delete: (key) => later(() => texts.delete(key)),
      };
      let version = 0;
      const { call } = shared(() => version, { store, timeout: Infinity });
      const change = () => (version++, call.delete());
      const read = async (oldest = version) => expect(await call()).toBeGreaterThanOrEqual(oldest);
      const all = Promise.all(steps.map((changes) => later(() => (changes ? change() : read()))));
      await order.waitFor(all.then(() => read()));
    });
    await fc.assert(law, { numRuns: 300 });
  });

  test.each([
    [undefined, [undefined]],
    [Infinity, [undefined]],
    [0.5, [1]],
    [0, []],
  ])('a ttl of %o is written as %o', async (ttl, written) => {
    const { call, store } = shared(() => 1, { ttl });
    const set = vi.spyOn(store, 'set');
    await call();
    expect(set.mock.calls.map((args) => args[2])).toEqual(written);
  });

  test('the codec gets its names', async () => {
    const byLength = Eq.by((text) => text.length);
    const compute = vi.fn(() => ValueSet.from(['ab'], byLength));
    const { call } = shared(compute, { strategies: { byLength } });
    await call();
    expect((await call()).has('xy')).toBe(true);
    expect(compute).toHaveBeenCalledOnce();
  });

  test('no timer outlives a call, and no listener outlives close', async () => {
    vi.useFakeTimers();
    const store = Object.assign(new EventEmitter(), { get() {}, set() {}, delete() {} });
    const { call } = shared(() => 1, { store });
    await Promise.all([call(1), call(2)]);
    call.close();
    expect([vi.getTimerCount(), store.listenerCount('error')]).toEqual([0, 0]);
  });
});

describe('the call computes its result and tells onError', () => {
  test.each([
    ['get', () => Promise.reject(down)],
    ['get', () => JSON.parse('{')],
    ['set', () => Promise.reject(down)],
    ['set', () => false],
  ])('when %s fails as %s', async (method, broken) => {
    const { call, store, failures } = shared(() => 'computed');
    store[method] = broken;
    expect(await call()).toBe('computed');
    expect(failures).toEqual([[method, expect.any(Error)]]);
  });

  test('when the store emits an error and answers as if for a miss', async () => {
    const fail = () => void store.emit('error', down);
    const store = Object.assign(new EventEmitter(), { get: fail, set: fail, delete: fail });
    const { call, failures } = shared(() => 'computed', { store });
    expect([await call(), failures]).toEqual(['computed', [['get', down]]]);
    await expect(call.delete()).rejects.toBe(down);
  });

  test.each([[['get', 'set']], [['set']]])('after one timeout when %j hang', async (methods) => {
    vi.useFakeTimers();
    const { call, store, failures } = shared(() => 'computed', { timeout: 50 });
    for (const method of methods) store[method] = never;
    const done = vi.fn();
    call().then(done);
    await vi.advanceTimersByTimeAsync(49);
    expect(done).not.toHaveBeenCalled();
    await vi.advanceTimersByTimeAsync(1);
    expect(done).toHaveBeenCalledWith('computed');
    await vi.runAllTimersAsync();
    expect(failures).toEqual([[methods[0], expect.objectContaining({ name: 'TimeoutError' })]]);
  });

  test.each(['', '{', '42', '"text"', '{"a":1}', 42, {}])(
    'when the store holds %o, which it replaces',
    async (garbage) => {
      const { call, store, failures } = shared(vi.fn().mockReturnValueOnce('computed'));
      store.set('ns:[]', garbage);
      expect([await call(), await call()]).toEqual(['computed', 'computed']);
      expect(failures).toEqual([['parse', expect.objectContaining({ name: 'CodecError' })]]);
    },
  );

  test('when validate refuses a stored result', async () => {
    const old = shared(() => 'old shape');
    await old.call();
    const validate = (stored) => stored.map(Number);
    const { call, failures } = shared(() => [1], { store: old.store, validate });
    expect([await call(), await call()]).toEqual([[1], [1]]);
    expect(failures).toEqual([['parse', expect.any(TypeError)]]);
  });

  test('when the codec cannot write the result', async () => {
    const { call, store, failures } = shared(() => ({ run: String }));
    expect([await call(), store.size]).toEqual([{ run: String }, 0]);
    expect(failures).toEqual([['stringify', expect.objectContaining({ path: 'run' })]]);
  });
});

test('with no onError, the first failure is a warning', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const { call, store } = shared(() => 1, { onError: undefined });
  store.get = () => Promise.reject(down);
  await Promise.all([call(1), call(2)]);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('get failed for ns:[1]'), down]]);
});

test('an onError that throws fails the call, and only that call', async () => {
  const { call, store } = shared(() => 1, { onError: (error) => JSON.parse(error) });
  vi.spyOn(store, 'get').mockRejectedValueOnce('{');
  await expect(call()).rejects.toThrow(SyntaxError);
  expect(await call()).toBe(1);
});

test('an argument with only identity rejects the call before anything runs', async () => {
  const compute = vi.fn();
  const { call } = shared(compute);
  await expect(call(1, { signal: new AbortController() })).rejects.toThrow('key[1].signal is');
  await expect(call.delete(String)).rejects.toThrow(KeyError);
  expect(compute).not.toHaveBeenCalled();
});

test.each([
  [{ store: 'redis' }, '"store" must be a Keyv'],
  [{ store: { get() {} } }, '"set" in the option "store"'],
  [{ namespace: '' }, '"namespace" must be'],
  [{ namespace: undefined }, '"namespace" must be'],
  [{ ttl: -1 }, '"ttl" must be'],
  [{ timeout: NaN }, '"timeout" must be'],
  [{ onError: true }, '"onError" must be'],
  [{ validate: {} }, '"validate" must be'],
  [{ strategies: { a: 1 } }, '"strategies"'],
  [{ key: 'id' }, '"key" must be'],
  [{ digest: 'sha1' }, '"digest" must be'],
  [{ max: 1 }, 'no option "max"'],
])('the options %o are refused at once', (options, message) => {
  expect(() => shared(String, options)).toThrow(message);
});
