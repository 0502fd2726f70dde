import { expect, test, vi } from 'vitest';

// Keys are handed out unexamined until one has been sealed, so each case needs a fresh library.
test.each([
  ['structural', () => new Date(1), (Eq) => Eq.structural],
  ['structural, nested', () => ({ at: [new Set([1])] }), (Eq) => Eq.structural],
  ['date', () => new Date(1), (Eq) => Eq.date],
  ['bytes', () => Uint8Array.of(1), (Eq) => Eq.bytes],
  ['by', () => ({ id: 1 }), (Eq) => Eq.by((item) => item.id)],
  ['deep', () => new RangeError('a'), (Eq) => Eq.deep()],
])('the first key that cannot be frozen comes out as a key under %s', async (_, make, choose) => {
  vi.resetModules();
  const [{ ValueSet }, Eq] = await Promise.all([import('equimap'), import('equimap/equiv')]);
  expect([...ValueSet.from([make()], choose(Eq))]).toStrictEqual([make()]);
});
