import { KeyError } from 'equimap';
import { memoize, ValueCache } from 'equimap/cache';
import { parse, stringify } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import { afterEach, expect, test, vi } from 'vitest';
import { clocked } from './support.js';

const throughText = (cache) => parse(stringify(cache.dump()));

afterEach(() => vi.useRealTimers());

test('a dump keeps keys, order, tags and the time that is left', () => {
  const old = clocked({ ttl: 100 });
  old.cache.set({ day: new Date(0) }, 1n, { tags: [{ user: 7 }] });
  old.cache.set('lasting', undefined, { ttl: Infinity }).set('brief', 3, { ttl: 30 });
  old.cache.get({ day: new Date(0) });
  const dumped = throughText(old.cache);

  const { cache, clock } = clocked();
  clock.time = 30;
  cache.set('brief', 'newer').restore(dumped);
  expect([...cache].map(([key, value]) => [key, value, cache.remainingTtl(key)])).toEqual([
    ['brief', 'newer', Infinity],
    ['lasting', undefined, Infinity],
    [{ day: new Date(0) }, 1n, 70],
  ]);
  expect(cache.deleteTag({ user: 7 })).toBe(1);
});

test('a stale entry comes back stale', async () => {
  const { cache, clock } = clocked({ ttl: 10, staleIfError: 10 });
  cache.set('k', 'old');
  clock.time = 15;
  const dumped = throughText(cache);
  cache.clear();
  expect(cache.restore(dumped).size).toBe(0);
  expect(await cache.fetch('k', JSON.parse)).toBe('old');
});

test.each([0, 600])(
  'a dump ages by the date when the clock has started again and reads %i',
  (time) => {
    vi.useFakeTimers();
    const dumped = new ValueCache({ now: () => 500 }).set('k', 1, { ttl: 60_000 }).dump();
    vi.advanceTimersByTime(45_000);
    expect(new ValueCache({ now: () => time }).restore(dumped).remainingTtl('k')).toBe(15_000);
  },
);

test('a smaller cache keeps the most recently used', () => {
  const dumped = new ValueCache().set(1, 'a').set(2, 'b').set(3, 'c').dump();
  expect([...new ValueCache({ max: 2 }).restore(dumped).keys()]).toEqual([2, 3]);
});

test('the results of an async function come back as promises', async () => {
  const options = { sizeOf: (text) => text.length };
  const [old, fresh] = ['four', 'computed'].map((text) => memoize(async () => text, options));
  await old(1);
  fresh.cache.restore(throughText(old.cache));
  expect([await fresh(1).then(String), fresh.cache.totalSize]).toEqual(['four', 4]);
});

test('a retained key that has changed is not dumped as another key', () => {
  const user = { id: 1 };
  const cache = new ValueCache({ equiv: Eq.by(({ id }) => id) }).set(user, 'Ann');
  user.id = 2;
  expect(() => cache.dump()).toThrow(KeyError);
});

const withLast = (entry) => (dump) => ({ ...dump, entries: [...dump.entries, entry] });

test.each([
  ['dump must be an object', () => null],
  ['parse its text first', stringify],
  ['dump.format must be 1', (dump) => ({ ...dump, format: 2 })],
  ['dump.format must be 1', (dump) => dump.entries],
  ['dump.now must be', (dump) => ({ ...dump, now: null })],
  ['dump.date must be', (dump) => ({ ...dump, date: '1' })],
  ['dump.entries must be', (dump) => ({ ...dump, entries: {} })],
  ['dump.entries[2] must be', withLast(undefined)],
  ['dump.entries[2] must be', withLast({ key: 'c' })],
  ['dump.entries[2].ttl must be', withLast({ key: 'c', value: 1, ttl: NaN })],
  ['dump.entries[2].tl must be absent', withLast({ key: 'c', value: 1, tl: 5 })],
  ['dump.entries[2].tags must be', withLast({ key: 'c', value: 1, tags: 'x' })],
  ['its strategy takes', withLast({ key: 3, value: 1 })],
  ['"sizeOf" must be', withLast({ key: 'c', value: 'text' })],
])('a damaged dump is refused with "%s", and changes nothing', (message, damage) => {
  const cache = new ValueCache({ equiv: Eq.string, sizeOf: (size) => size }).set('a', 1);
  const dumped = damage(new ValueCache().set('a', 2).set('b', 3).dump());
  expect(() => cache.restore(dumped)).toThrow(message);
  expect([...cache]).toEqual([['a', 1]]);
});
