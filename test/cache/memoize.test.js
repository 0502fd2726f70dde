import { KeyError } from 'equimap';
import { memoize } from 'equimap/cache';
import * as Eq from 'equimap/equiv';
import { describe, expect, test, vi } from 'vitest';
import { pendingCalls } from './support.js';

describe('a sync function', () => {
  test('runs once for equal arguments, even if it returns undefined', () => {
    const fn = vi.fn();
    const memoized = memoize(fn);
    memoized({ a: 1, b: new Set([1, 2]) });
    memoized({ b: new Set([2, 1]), a: 1 });
    expect(fn).toHaveBeenCalledOnce();
    expect(memoized.cache.stats).toEqual({ hits: 1, misses: 1, evictions: 0 });
  });

  test('is keyed by all its arguments, and by how many there are', () => {
    const lists = [[1, 2], [1, 3], [], [undefined], [[1, 2]]];
    const memoized = memoize((...args) => args);
    expect(lists.map((args) => memoized(...args))).toStrictEqual(lists);
    expect(memoized.cache.size).toBe(5);
  });

  test('keeps its name, length and this, and gets the very arguments', () => {
    const point = { x: 1 };
    const owner = {
      method: memoize(function pair(a, _b) {
        return [this, a];
      }),
    };
    const [self, argument] = owner.method(point);
    expect(self).toBe(owner);
    expect(argument).toBe(point);
    expect([owner.method.name, owner.method.length]).toEqual(['pair', 2]);
  });

  test('is filed under what its arguments were before it changed them', () => {
    const pop = memoize((list) => list.pop(), { max: 1 });
    pop([1, 2]);
    expect([...pop.cache]).toEqual([[[[1, 2]], 2]]);
    pop([3]);
    expect([...pop.cache]).toEqual([[[[3]], 3]]);
  });

  test('runs again after it throws', () => {
    const fn = vi.fn(() => 'second').mockImplementationOnce(() => JSON.parse('{'));
    const memoized = memoize(fn);
    expect(memoized).toThrow(SyntaxError);
    expect([memoized(), memoized()]).toEqual(['second', 'second']);
    expect(fn).toHaveBeenCalledTimes(2);
  });

  test('can recurse', () => {
    const paths = memoize(({ x, y }) =>
      x * y ? paths({ x: x - 1, y }) + paths({ x, y: y - 1 }) : 1,
    );
    expect(paths({ x: 16, y: 16 })).toBe(601_080_390);
    expect(paths.cache.stats.misses).toBe(17 * 17 - 1);
  });

  test('can call itself with the same arguments', () => {
    let tries = 0;
    const retry = memoize(() => (++tries < 3 ? retry() : tries));
    expect([retry(), retry(), retry.cache.size]).toEqual([3, 3, 1]);
  });

  test('takes a strategy for the array of arguments, and forgets by it', () => {
    const greet = memoize((name) => `Hi ${name}`, { equiv: Eq.tuple(Eq.caseInsensitive) });
    expect([greet('Ann'), greet('ANN')]).toEqual(['Hi Ann', 'Hi Ann']);
    expect([greet.delete('ann'), greet.delete('ann'), greet('ANN')]).toEqual([
      true,
      false,
      'Hi ANN',
    ]);
    expect(() => greet(1)).toThrow(KeyError);
  });
});

describe('an async function', () => {
  test('gives every caller its own one promise, before and after it is fulfilled', async () => {
    const promise = Object.assign(Promise.resolve('done'), { cancel() {} });
    const fn = vi.fn(() => promise);
    const memoized = memoize(fn);
    for (let i = 0; i < 10; i++) expect(memoized({ id: 1 })).toBe(promise);
    await promise;
    expect(memoized({ id: 1 })).toBe(promise);
    expect(fn).toHaveBeenCalledOnce();
  });

  test('fails every waiter, and runs again even for a retry in the catch', async () => {
    const { fn, calls } = pendingCalls();
    const memoized = memoize(fn);
    const retry = (reason) => memoized().then((value) => [reason, value]);
    const results = [memoized().catch(retry), memoized().catch(retry)];
    calls[0].reject('down');
    await vi.waitFor(() => calls[1].resolve('up'));
    expect(await Promise.all(results)).toEqual(Array(2).fill(['down', 'up']));
    expect(calls).toHaveLength(2);
  });

  test.each(['resolve', 'reject'])(
    'keeps the newer result after delete and a late %s',
    async (end) => {
      const { fn, calls } = pendingCalls();
      const memoized = memoize(fn);
      const early = memoized(1).catch((reason) => reason);
      expect(memoized.delete(1)).toBe(true);
      memoized(1);
      calls[1].resolve('newer');
      calls[0][end]('late');
      expect([await early, await memoized(1)]).toEqual(['late', 'newer']);
    },
  );

  test('shares pending calls beyond max, and its ttl runs from the result', async () => {
    let time = 0;
    const { fn, calls } = pendingCalls();
    const memoized = memoize(fn, { max: 1, ttl: 10, now: () => time });
    const results = [1, 2, 3, 1, 2, 3].map((n) => memoized(n));
    time = 100;
    for (const { args, resolve } of calls) resolve(args[0]);
    expect(await Promise.all(results)).toEqual([1, 2, 3, 1, 2, 3]);
    expect([calls.length, ...memoized.cache.keys()]).toEqual([3, [3]]);
    time = 110;
    expect(memoized.cache.size).toBe(0);
  });
});

test('bad input is refused by name', () => {
  expect(() => memoize({})).toThrow('The first argument of memoize must be a function');
  expect(() => memoize(String, String)).toThrow('memoize takes an object of options');
  expect(() => memoize(String, { maxAge: 1 })).toThrow('memoize has no option "maxAge"');
  expect(() => memoize(String, { max: -1 })).toThrow('"max" must be');
});

test('a strategy for the fields of an argument is refused without "key"', () => {
  const idOf = (user) => user.id;
  expect(() => memoize(idOf, { equiv: Eq.pick('id') })).toThrow(/array of its arguments.*"key/);
  for (const options of [
    { equiv: Eq.pick('id'), key: (user) => user },
    { equiv: Eq.tuple(Eq.pick('id')) },
    { equiv: Eq.pick('0') },
  ]) {
    const memoized = memoize(idOf, options);
    expect([memoized({ id: 1 }), memoized({ id: 2 })]).toEqual([1, 2]);
  }
});
