import { ValueCache } from 'equimap/cache';
import { expect, test } from 'vitest';
import { collectGarbage } from '../support/garbage.js';

async function heapUsed() {
  await collectGarbage();
  return process.memoryUsage().heapUsed;
}

const { signal } = new AbortController();

// A leak of 16 bytes a key would pass the limit in each case.
test.runIf(globalThis.gc).each([
  ['set', 200_000, (cache, n) => void cache.set({ n }, n, { tags: [{ own: n }, 'all'] })],
  ['fetch', 80_000, (cache, n) => cache.fetch({ n }, () => n, { tags: [{ own: n }], signal })],
])('memory stays flat as %s brings new keys, each with a tag of its own', async (_, count, add) => {
  let time = 0;
  const cache = new ValueCache({ max: 1000, ttl: 500, staleIfError: 1e9, now: () => time });
  async function addMany(count) {
    for (const end = time + count; time < end; time++) await add(cache, time);
  }
  await addMany(5000);
  const before = await heapUsed();
  await addMany(count);
  expect((await heapUsed()) - before).toBeLessThan(1e6);
  expect(cache.size).toBe(499);
});
