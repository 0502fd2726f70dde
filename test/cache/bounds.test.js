import { KeyError } from 'equimap';
import { ValueCache } from 'equimap/cache';
import { describe, expect, test, vi } from 'vitest';
import { clocked, pendingCalls } from './support.js';

const sizeOf = (text) => text.length;

/** A cache on a clock that the test moves, with a list of the calls of `onRemove`. */
function watched(options) {
  const removed = [];
  return { removed, ...clocked({ onRemove: (...args) => removed.push(args), ...options }) };
}

describe('maxSize', () => {
  test('evicts the least recently used until the rest fit', () => {
    const { cache } = clocked({ maxSize: 6, sizeOf });
    cache.set('a', 'xx').set('b', 'xx').set('c', 'xx').get('a');
    cache.set('d', 'xxx');
    expect([cache.totalSize, ...cache.keys()]).toEqual([5, 'a', 'd']);
  });

  test('an entry that is too large evicts nothing, and the value that it replaces goes', async () => {
    const { cache, removed } = watched({ maxSize: 4, sizeOf });
    cache.set('a', 'xx').set('b', 'xx').set('c', 'large').set('a', 'large');
    expect(await cache.fetch('d', () => 'large')).toBe('large');
    expect([[...cache], removed]).toEqual([[['b', 'xx']], [['xx', 'a', 'replaced']]]);
  });

  test('an entry that just fits stays, whatever fractions came before it', () => {
    const cache = new ValueCache({ maxSize: 0.3, sizeOf: Number });
    for (const size of [0.1, 0.1, 0.2, 0.3, 0.1, 0.3]) {
      expect(cache.set(Symbol(), size).size).toBeGreaterThan(0);
    }
  });

  test.each([-1, NaN, '5', undefined])(
    'a size of %o is refused, and changes nothing',
    async (bad) => {
      const cache = new ValueCache({ sizeOf: (value) => value }).set('a', 1);
      const message = 'The result of the option "sizeOf" must be';
      expect(() => cache.set('a', bad)).toThrow(message);
      expect(() => cache.getOrInsertComputed('b', () => bad)).toThrow(message);
      await expect(cache.fetch('b', () => bad)).rejects.toThrow(message);
      await expect(cache.fetchMany(['b', 'c'], () => [1, bad])).rejects.toThrow(message);
      expect([...cache]).toEqual([['a', 1]]);
    },
  );
});

describe('onRemove', () => {
  test('hears of each way out, and onEvict only of those that the cache chose', () => {
    const { cache, clock, removed, evicted } = watched({ max: 2 });
    cache.set('a', 1).set('a', 2).set('b', 3, { ttl: 1 }).set('c', 4).delete('c');
    clock.time++;
    cache.set('d', 5).clear();
    expect(removed.join(' ')).toBe('1,a,replaced 2,a,capacity 4,c,deleted 3,b,expired 5,d,deleted');
    expect(evicted.join(' ')).toBe('2,a,capacity 3,b,expired');
  });

  test('does not hear of a value that is written again', () => {
    const { cache, removed } = watched();
    cache.set('a', cache).set('a', cache);
    expect(removed).toEqual([]);
  });

  test.each([
    ['clear', undefined],
    ['deleteTag', 'tag'],
    ['deleteWhere', () => true],
  ])('that throws does so after %s is complete', (method, argument) => {
    const cache = new ValueCache({ onRemove: (text) => JSON.parse(text) });
    for (const key of [1, 2]) cache.set(key, '{', { tags: ['tag'] });
    expect(() => cache[method](argument)).toThrow(AggregateError);
    expect(cache.size).toBe(0);
  });

  test('that throws as a load is stored fails the call, even under staleIfError', async () => {
    const onRemove = (text) => JSON.parse(text);
    const cache = new ValueCache({ max: 1, staleIfError: 5, onRemove }).set('a', '{');
    await expect(cache.fetch('b', () => '1')).rejects.toThrow(SyntaxError);
    expect([...cache]).toEqual([['b', '1']]);
  });
});

describe('tags', () => {
  test('go by what their value was, and belong to one write', () => {
    const cache = new ValueCache();
    const tag = { user: 7, org: 'acme' };
    for (const key of ['a', 'b', 'c']) cache.set(key, 0, { tags: [tag] });
    cache.set('c', 0);
    tag.user = 8;
    expect([cache.deleteTag(tag), cache.deleteTag({ org: 'acme', user: 7 })]).toEqual([0, 2]);
    expect([...cache.keys()]).toEqual(['c']);
  });

  test('deleteTag abandons a tagged load', async () => {
    const cache = new ValueCache();
    const { fn, calls } = pendingCalls();
    const result = cache.fetch('a', fn, { tags: ['tag'] });
    expect(cache.deleteTag('tag')).toBe(1);
    calls[0].resolve('late');
    expect([await result, cache.size]).toEqual(['late', 0]);
  });

  test('that are refused change nothing', async () => {
    const cache = new ValueCache().set('a', 1);
    const loop = [];
    loop.push(loop);
    const load = vi.fn();
    expect(() => cache.set('a', 2, { tags: 'users' })).toThrow('"tags" must be an array');
    expect(() => cache.set('a', 2, { tags: ['fine', loop] })).toThrow(KeyError);
    await expect(cache.fetch('b', load, { tags: [loop] })).rejects.toThrow(KeyError);
    expect([cache.get('a'), cache.deleteTag('fine'), load.mock.calls]).toEqual([1, 0, []]);
  });
});

test('remainingTtl counts down to 0, and is no use of the entry', () => {
  const { cache, clock } = clocked({ ttl: 10, staleIfError: 10 });
  cache.set('a', 1).set('lasting', 2, { ttl: Infinity });
  clock.time = 4;
  expect(['a', 'lasting', 'absent'].map((key) => cache.remainingTtl(key))).toEqual([
    6,
    Infinity,
    0,
  ]);
  clock.time = 12;
  expect([cache.remainingTtl('a'), cache.stats.hits]).toEqual([0, 0]);
});

describe.each([-1, NaN, '5', null])('%o is refused by name', (bad) => {
  test.each(['maxSize', 'sizeOf', 'staleWhileRevalidate', 'staleIfError', 'timeout', 'onRemove'])(
    'as %s',
    (name) => expect(() => new ValueCache({ sizeOf, [name]: bad })).toThrow(`"${name}" must be`),
  );

  test.each(['timeout', 'signal', 'tags'])('as the %s of a call, even on a hit', async (name) => {
    const cache = new ValueCache().set(1, 1);
    await expect(cache.fetch(1, String, { [name]: bad })).rejects.toThrow(`"${name}" must be`);
    await expect(cache.fetchMany([1], Array, { [name]: bad })).rejects.toThrow(`"${name}" must`);
  });
});

test('maxSize with no sizeOf is refused', () => {
  expect(() => new ValueCache({ maxSize: 1 })).toThrow('"maxSize" needs "sizeOf"');
});
