import { ValueCache } from 'equimap/cache';
import { expect, test } from 'vitest';
import { canCollect, collectGarbage } from '../support/garbage.js';
import { clocked, numbered } from './support.js';

const upTo = (count) => Array.from({ length: count }, (_, n) => ({ n }));

test('a hit hashes once, compares once, copies nothing and reads no clock', () => {
  const { equiv, calls } = numbered((n) => n);
  const { cache, clock } = clocked({ equiv, max: 1000 });
  for (const key of upTo(1000)) cache.set(key, key.n);
  expect(clock.reads).toBe(0);
  cache.set({ n: 0 }, 0, { ttl: 5 });
  Object.assign(calls, { hash: 0, compare: 0, snapshot: 0 });
  clock.reads = 0;
  expect(cache.get({ n: 500 })).toBe(500);
  expect({ ...calls, clock: clock.reads }).toEqual({ hash: 1, compare: 1, snapshot: 0, clock: 0 });
});

test('a key is hashed once in its life, through growth and eviction', () => {
  const { equiv, calls } = numbered((n) => n);
  const cache = new ValueCache({ equiv, max: 1000 });
  for (const key of upTo(5000)) cache.set(key, 0);
  expect(calls.hash).toBe(5000);
});

test('keys with one hash cost O(log n) comparisons to set, evict, get and delete', () => {
  const { equiv, calls } = numbered(() => 7);
  const cache = new ValueCache({ equiv, max: 4096 });
  const keys = upTo(8192);
  for (const key of keys) cache.set(key, key.n);
  const kept = keys.slice(4096);
  expect(kept.every((key) => cache.get(key) === key.n && cache.delete(key))).toBe(true);
  const operations = keys.length + 3 * kept.length;
  expect(calls.compare / operations).toBeLessThan(3 * Math.log2(4096));
});

test('keys that share only a slot are all found, with no order and one comparison each', () => {
  // The table takes the top bits of this product, so these hashes share a slot up to 2¹² slots.
  const hashes = [];
  for (let hash = 0; hashes.length < 1000; hash++) {
    if (Math.imul(hash, 0x9e3779b1) >>> 20 === 0) hashes.push(hash);
  }
  const { equiv, calls } = numbered((n) => hashes[n], false);
  const cache = new ValueCache({ equiv });
  const keys = upTo(1000);
  for (const key of keys) cache.set(key, key.n);
  expect(keys.every((key) => cache.get(key) === key.n)).toBe(true);
  expect(calls.compare).toBe(1000);
  expect(keys.every((key) => cache.delete(key) && !cache.has(key))).toBe(true);
});

test('entries survive the table growing and shrinking', () => {
  const cache = new ValueCache({ equiv: numbered((n) => n >> 2).equiv });
  const keys = upTo(5000);
  for (const key of keys) cache.set(key, key.n);
  expect(cache.deleteWhere(({ n }) => n % 200 > 3)).toBe(4900);
  expect(keys.filter((key) => cache.has(key))).toEqual(keys.filter(({ n }) => n % 200 <= 3));
});

test.runIf(canCollect).each([
  ['a max', { max: 10 }],
  ['a ttl and no max', { ttl: 10 }],
])('a cache with %s holds on to no value that it has dropped', async (_, options) => {
  const { cache, clock } = clocked({ ...options, onEvict() {} });
  const values = upTo(2000).map((key) => {
    const value = {};
    clock.time++;
    cache.set(key, value);
    return new WeakRef(value);
  });
  await collectGarbage();
  // Bun's collector takes stale words on the stack for references, and so may spare a few.
  const spared = globalThis.Bun ? 10 : 0;
  expect(values.filter((value) => value.deref()).length).toBeLessThanOrEqual(10 + spared);
  expect(cache.size).toBe(10);
});
