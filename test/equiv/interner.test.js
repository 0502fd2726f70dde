import { KeyError, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { expect, test, vi } from 'vitest';
import { canCollect, collectGarbage } from '../support/garbage.js';
import { range } from '../support/families.js';
import { Opaque, Point } from '../support/values.js';

test('equal values give one frozen object, which is not the caller’s', () => {
  const intern = Eq.interner();
  const value = { list: [1], set: ValueSet.of(1) };
  const canonical = intern(value);
  expect(intern({ set: ValueSet.of(1), list: [1] })).toBe(canonical);
  expect(intern({ ...value, list: [2] })).not.toBe(canonical);
  expect([canonical, canonical.list, value].map(Object.isFrozen)).toEqual([true, true, false]);
  expect(intern(Eq.bind(String, [1]))).toBe(intern(Eq.bind(String, [1])));
  expect(intern('text')).toBe('text');
});

test.each([[new Date(0)], [{ at: new Map() }], [new Point(1, 2)], [new Opaque()]])(
  'what cannot be frozen is refused (%#)',
  (value) => {
    expect(() => Eq.interner()(value)).toThrow(KeyError);
  },
);

test('values with one hash cost few comparisons', () => {
  let calls = 0;
  const compare = (a, b) => (calls++, a.n - b.n);
  const equals = (a, b) => compare(a, b) === 0;
  const snapshot = ({ n }) => Object.freeze({ n });
  const intern = Eq.interner(Eq.custom({ equals, compare, snapshot, hash: () => 0 }));
  const held = range(4096).map((n) => intern({ n }));
  calls = 0;
  expect(intern({ n: 4000 })).toBe(held[4000]);
  expect(calls).toBeLessThan(30);
});

test.runIf(canCollect)('values that nobody holds are collected, and the others stay', async () => {
  const intern = Eq.interner();
  const held = intern({ n: -1 });
  for (let n = 0; n < 1000; n++) intern({ n });
  expect(intern.size).toBe(1001);
  await vi.waitFor(
    async () => {
      await collectGarbage();
      expect(intern.size).toBeLessThan(10);
    },
    { timeout: 20_000 },
  );
  expect(intern({ n: -1 })).toBe(held);
});
