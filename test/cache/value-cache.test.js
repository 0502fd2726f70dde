import assert from 'node:assert';
import { inspect } from 'node:util';
import { KeyError, ValueMap } from 'equimap';
import { ValueCache } from 'equimap/cache';
import * as Eq from 'equimap/equiv';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { strategyCases } from '../support/strategies.js';
import { Model } from './model.js';
import { clocked, numbered } from './support.js';

const key = fc.nat(24);
const ttl = fc.constantFrom(undefined, 0, 1, 3, 7, 20, Infinity);
const step = fc.oneof(
  { weight: 8, arbitrary: fc.tuple(fc.constant('set'), key, ttl) },
  { weight: 6, arbitrary: fc.tuple(fc.constantFrom('get', 'peek', 'has', 'delete'), key) },
  { weight: 2, arbitrary: fc.tuple(fc.constant('getOrInsertComputed'), key) },
  { weight: 2, arbitrary: fc.tuple(fc.constant('tick'), fc.nat(4)) },
  fc.tuple(fc.constantFrom('size', 'size', 'size', 'deleteWhere', 'clear'), key),
);

describe.each([
  ['structural keys', Eq.structural],
  ['one hash with an order', numbered(() => 0).equiv],
  ['two hashes with no order', numbered((n) => n % 2, false).equiv],
])('with %s', (_, equiv) => {
  test('a cache answers, orders, evicts and counts as its model does', () => {
    const max = fc.constantFrom(0, 1, 3, 12, Infinity);
    const steps = fc.array(step, { maxLength: 200, size: 'max' });
    fc.assert(
      fc.property(max, ttl, steps, (max, ttl, steps) => {
        const { cache, clock, evicted } = clocked({ equiv, max, ttl });
        const model = new Model(max, ttl, clock);
        steps.forEach(([name, n, ttl], value) => {
          if (name === 'tick') clock.time += n;
          else if (name === 'size') expect(cache.size).toBe(model.live().length);
          else if (name === 'clear') [cache, model].forEach((each) => each.clear());
          else if (name === 'set') {
            cache.set({ n }, value, { ttl });
            model.set(n, value, ttl);
          } else if (name === 'deleteWhere') {
            const count = model.deleteWhere((other) => other < n);
            expect(cache.deleteWhere((other) => other.n < n)).toBe(count);
          } else expect(cache[name]({ n }, () => value)).toBe(model[name](n, () => value));
        });
        expect([...cache].map(([{ n }, value]) => [n, value])).toEqual(model.live());
        expect(evicted.map(([value, { n }, why]) => `${n} ${value} ${why}`).sort()).toEqual(
          model.evicted.sort(),
        );
        expect(cache.stats).toEqual(model.stats);
      }),
    );
  });
});

describe('keys', () => {
  test('under any strategy, a cache holds what a ValueMap does', () => {
    const cases = strategyCases.chain(({ equiv, value }) =>
      fc.tuple(fc.constant(equiv), fc.array(value)),
    );
    fc.assert(
      fc.property(cases, ([equiv, keys]) => {
        const cache = new ValueCache({ equiv });
        keys.forEach((key, i) => cache.set(key, i));
        const map = ValueMap.from(
          keys.map((key, i) => [key, i]),
          equiv,
        );
        expect(cache.toValueMap().equals(map)).toBe(true);
        for (const key of keys) expect(cache.get(key)).toBe(map.get(key));
      }),
    );
  });

  test('an entry stays under what its key was, and eviction still frees it', () => {
    const { cache, evicted } = clocked({ max: 1 });
    const key = { at: new Date(1) };
    cache.set(key, 'first');
    key.at.setTime(2);
    [...cache.keys()][0].at.setTime(3);
    expect([cache.has(key), cache.get({ at: new Date(1) })]).toEqual([false, 'first']);
    cache.set(key, 'second');
    expect(evicted).toEqual([['first', { at: new Date(1) }, 'capacity']]);
    expect([...cache.values()]).toEqual(['second']);
  });

  test('a retained key that has changed is still found, listed and deleted', () => {
    const cache = new ValueCache({ equiv: Eq.by((user) => user.id) });
    const user = { id: 1 };
    cache.set(user, 'Ann');
    user.id = 2;
    expect(cache.toValueMap().get({ id: 1 })).toBe('Ann');
    expect(cache.deleteWhere(() => true)).toBe(1);
    expect(cache.size).toBe(0);
  });

  test('overwriting keeps the stored key', () => {
    const cache = new ValueCache({ equiv: Eq.caseInsensitive }).set('Ann', 1).set('ANN', 2);
    expect([...cache]).toEqual([['Ann', 2]]);
  });

  test('a refused key leaves the cache as it was', async () => {
    const cache = new ValueCache({ max: 1, equiv: Eq.struct({ x: Eq.number, y: Eq.structural }) });
    cache.set({ x: 1, y: 1 }, 'kept');
    const loop = [];
    loop.push(loop);
    const compute = vi.fn();
    for (const key of [{ x: '1' }, { x: 1, y: loop }]) {
      expect(() => cache.set(key, 0)).toThrow(KeyError);
      expect(() => cache.getOrInsertComputed(key, compute)).toThrow(KeyError);
      await expect(cache.fetch(key, compute)).rejects.toThrow(KeyError);
    }
    expect(compute).not.toHaveBeenCalled();
    expect([...cache]).toEqual([[{ x: 1, y: 1 }, 'kept']]);
    expect(cache.stats).toEqual({ hits: 0, misses: 0, evictions: 0 });
  });
});

describe('callbacks', () => {
  test('a computed undefined is stored, and a throw is not', () => {
    const cache = new ValueCache();
    const compute = vi.fn().mockImplementationOnce(() => JSON.parse('{'));
    expect(() => cache.getOrInsertComputed([1], compute)).toThrow(SyntaxError);
    expect(cache.size).toBe(0);
    cache.getOrInsertComputed([1], compute);
    cache.getOrInsertComputed([1], compute);
    expect(compute.mock.calls).toEqual([[[1]], [[1]]]);
  });

  test('a computed value wins over one that its callback stored', () => {
    const cache = new ValueCache();
    cache.getOrInsertComputed('a', () => cache.set('a', 'inner') && 'outer');
    expect([...cache]).toEqual([['a', 'outer']]);
  });

  test('deleteWhere deletes nothing if its test throws', () => {
    const cache = new ValueCache().set('1', 1).set('{', 2);
    expect(() => cache.deleteWhere(JSON.parse)).toThrow(SyntaxError);
    expect(cache.size).toBe(2);
  });

  test('a loop that reads the cache sees each entry once', () => {
    const cache = new ValueCache().set('a', 1).set('b', 2);
    expect(Array.from(cache.keys(), (key) => cache.get(key))).toEqual([1, 2]);
  });

  test('an onEvict that throws does so after the write is complete', () => {
    const cache = new ValueCache({ max: 1, onEvict: JSON.parse }).set('a', '{');
    expect(() => cache.set('b', '1')).toThrow(SyntaxError);
    expect([...cache]).toEqual([['b', '1']]);
    expect([...cache.set('c', '2').keys()]).toEqual(['c']);
  });

  test('an onEvict that throws still hears of every entry', () => {
    const onEvict = vi.fn((value) => JSON.parse(value));
    const { cache, clock } = clocked({ ttl: 1, onEvict });
    cache.set('a', '{').set('b', '1').set('c', '[');
    clock.time++;
    expect(() => cache.size).toThrow(AggregateError);
    expect(onEvict).toHaveBeenCalledTimes(3);
    expect(cache.size).toBe(0);
  });

  test('whatever onEvict does to the cache, each value is stored, deleted or evicted once', () => {
    const action = fc.tuple(fc.constantFrom('set', 'set', 'get', 'delete', 'tick', 'throw'), key);
    const actions = fc.array(action, { maxLength: 80, size: 'max' });
    fc.assert(
      fc.property(actions, actions, (outer, inner) => {
        const failure = new Error('from onEvict');
        const stored = new Map();
        const act = ([name, n]) => {
          if (name === 'throw') throw failure;
          if (name === 'tick') clock.time += n % 4;
          else if (name === 'get') cache.get(n);
          else if (name === 'delete') {
            if (cache.delete(n)) stored.delete(n);
          } else if (!stored.has(n)) cache.set(n, stored.set(n, {}).get(n));
        };
        const faults = [];
        const onEvict = (value, n) => {
          if (stored.get(n) !== value) faults.push(n);
          stored.delete(n);
          inner.splice(0, 2).forEach(act);
        };
        const { cache, clock } = clocked({ max: 4, ttl: 5, onEvict });
        for (const next of outer) {
          try {
            act(next);
          } catch (error) {
            if (error !== failure && !(error instanceof AggregateError)) throw error;
          }
        }
        inner.length = 0;
        expect(new Map(cache)).toEqual(stored);
        expect(cache.size).toBeLessThanOrEqual(4);
        expect(faults).toEqual([]);
      }),
    );
  });

  test('a read finds what onEvict put back for its expired key', () => {
    const { cache, clock } = clocked({ ttl: 1, onEvict: (n, key) => cache.set(key, n + 1) });
    cache.set('a', 1);
    clock.time++;
    expect(cache.get('a')).toBe(2);
  });

  test('an onEvict that always evicts again is stopped', () => {
    const cache = new ValueCache({ max: 2, onEvict: (value, key) => cache.set(key, value) });
    expect(() => cache.set(1, 1).set(2, 2).set(3, 3)).toThrow('onEvict keeps adding entries');
    expect([...cache.keys()].map((key) => cache.has(key))).toEqual([true, true]);
  });
});

describe('time', () => {
  test('the default clock is Date.now, and no timer is started', () => {
    vi.useFakeTimers();
    try {
      const cache = new ValueCache({ ttl: 100 }).set('a', 1);
      expect(vi.getTimerCount()).toBe(0);
      vi.advanceTimersByTime(99);
      expect(cache.has('a')).toBe(true);
      vi.advanceTimersByTime(1);
      expect(cache.has('a')).toBe(false);
    } finally {
      vi.useRealTimers();
    }
  });

  test('expired entries do not pile up where nothing reads them and there is no max', () => {
    const { cache, clock, evicted } = clocked({ ttl: 10 });
    cache.set('lasting', 0, { ttl: 1e9 });
    for (; clock.time < 5000; clock.time++) cache.set(clock.time, 0);
    expect(evicted).toHaveLength(4990);
  });
});

describe('bad input', () => {
  test.each([-1, NaN, '5', null, 5n])('%o is refused by name as a max or a ttl', async (bad) => {
    const cache = new ValueCache();
    expect(() => new ValueCache({ max: bad })).toThrow('"max" must be');
    expect(() => new ValueCache({ ttl: bad })).toThrow('"ttl" must be');
    expect(() => cache.set('a', 1, { ttl: bad })).toThrow('"ttl" must be');
    await expect(cache.fetch('a', () => 1, { ttl: bad })).rejects.toThrow('"ttl" must be');
    await expect(cache.fetch('a', () => 1, { ttl: () => bad })).rejects.toThrow('"ttl" must be');
    expect(cache.size).toBe(0);
    expect(await cache.fetch('a', () => 2)).toBe(2);
  });

  test.each([
    [() => new ValueCache({ max: 1.5 }), 'a whole number'],
    [() => new ValueCache(100), 'takes an object of options'],
    [() => new ValueCache({ maxAge: 1 }), 'no option "maxAge"'],
    [() => new ValueCache({ now: 5 }), '"now" must be a function'],
    [() => new ValueCache({ onEvict: {} }), '"onEvict" must be a function'],
    [() => new ValueCache({ equiv: {} }), 'not a strategy'],
    [() => new ValueCache({ equiv: Eq.ordering((a, b) => a - b) }), 'has no hash'],
    [() => new ValueCache({ ttl: 1, now: () => new Date() }).set(1, 1), '"now" must be a finite'],
    [() => new ValueCache().set(1, 1, 500), 'takes an object of options'],
    [() => new ValueCache().getOrInsertComputed(1, 2), 'must be a function'],
    [() => new ValueCache().deleteWhere(), 'must be a function'],
  ])('%s is refused', (misuse, message) => {
    expect(misuse).toThrow(message);
  });
});

test('a cache prints its entries', () => {
  expect(inspect(new ValueCache().set({ x: 1 }, 'a'))).toBe("ValueCache(1) { { x: 1 } => 'a' }");
});

test('node:assert does not take two different caches for equal', () => {
  assert.notDeepStrictEqual(new ValueCache().set(1, 2), new ValueCache().set(1, 3));
});
