// Sorted collections search and sort by sketches. Each test holds that to the strategy's own order.

import * as Eq from 'equimap/equiv';
import { SortedSet } from 'equimap/sorted';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../support/families.js';
import { checkInvariants } from '../support/invariants.js';

const unit = fc.constantFrom('\0', 'a', 'b', '}', '~', '\x7f', 'é', '\ud83d', '\uffff');
const text = fc
  .tuple(fc.constantFrom('', '', 'aaaaaa', 'éé'), fc.string({ unit, maxLength: 3 }))
  .map((parts) => parts.join(''));
const edges = [0, 1, 2 ** 10, 2 ** 24, 2 ** 48, 2 ** 53, 2 ** 64, 1e308, 5e-324, Infinity, NaN];
const number = fc
  .tuple(
    fc.constantFrom(1, -1),
    fc.constantFrom(...edges),
    fc.constantFrom(0, 0, 1, -1, 0.5, -1e-9),
  )
  .map(([sign, edge, step]) => (step === 0 ? sign * edge : sign * edge + step));
const odd = fc.constantFrom(null, undefined, true, false, 5n, Symbol.for('s'), Math.abs);
const data = fc.constantFrom([], [1], {}, { a: 1 }, new Date(0));
const anything = fc.oneof(text, number, text, number, odd, data);

const record = (fields) => fc.record(fields, { noNullPrototype: true });
const pair = record({ b: anything, a: anything });
const reordered = pair.map(({ a, b }) => ({ a, b }));
const typed = record({ a: text, b: number, c: text, d: number });
const name = fc.constantFrom('a', 'b', 'c', '1', Symbol.for('s'));
const anyRecord = fc.array(fc.tuple(name, anything), { maxLength: 3 }).map(Object.fromEntries);
const typedFields = { b: Eq.number, a: Eq.string, d: Eq.number, c: Eq.string };

const cases = {
  numbers: [Eq.number, number],
  strings: [Eq.string, text],
  'any values': [Eq.structural, anything],
  identities: [Eq.identity, anything],
  arrays: [Eq.structural, fc.array(anything, { maxLength: 4 })],
  records: [Eq.structural, fc.oneof(pair, reordered)],
  'records of any shape': [
    Eq.structural,
    fc.oneof(pair, anyRecord, fc.record({ a: text, b: text })),
  ],
  struct: [Eq.struct(typedFields), typed],
  'struct with a reversed field': [Eq.struct({ a: Eq.string, b: Eq.reverse(Eq.number) }), typed],
  'struct that tells 0 from -0': [Eq.struct({ b: Eq.sameValue, a: Eq.string }), typed],
  pick: [Eq.pick('b', 'a'), pair],
  tuple: [Eq.tuple(Eq.number, Eq.string, Eq.caseInsensitive), fc.tuple(number, text, text)],
  'tuple with reversed parts': [
    Eq.tuple(Eq.reverse(Eq.structural), Eq.number, Eq.reverse(Eq.string)),
    fc.tuple(anything, number, text),
  ],
  'tuple that starts with no primitive': [
    Eq.tuple(Eq.nullable(Eq.reverse(Eq.pick('a'))), Eq.structural),
    fc.tuple(fc.option(pair), data),
  ],
  'array of reversed items': [Eq.array(Eq.reverse(Eq.number)), fc.array(number, { maxLength: 4 })],
  array: [Eq.array(Eq.number), fc.array(number, { maxLength: 4 })],
  unordered: [Eq.unordered(Eq.number), fc.array(number, { maxLength: 3 })],
  'nulls last': [Eq.nullable(Eq.number, { nulls: 'last' }), fc.option(number)],
  'all, reverse and by': [Eq.all(Eq.reverse(Eq.by((key) => key.b)), Eq.pick('a')), pair],
};

describe.each(Object.keys(cases))('%s', (title) => {
  const [equiv, key] = cases[title];
  const keys = fc.array(key, { maxLength: 250, size: 'max' });
  const agree = (set, model) =>
    set.size === model.length && [...set].every((item, i) => equiv.equals(item, model[i]));

  test('building, adding, deleting and finding follow the plain order', () => {
    fc.assert(
      fc.property(keys, fc.array(key), (items, probes) => {
        // In boxes, because `sort` puts undefined last without asking.
        const model = items
          .map((item) => [item])
          .sort(([a], [b]) => equiv.compare(a, b))
          .filter(([item], i, all) => i === 0 || !equiv.equals(all[i - 1][0], item))
          .map(([item]) => item);
        const indexOf = (probe) => model.findIndex((item) => equiv.equals(item, probe));
        const kept = model.filter((item) => !probes.some((probe) => equiv.equals(item, probe)));
        for (const set of [SortedSet.from(items, equiv), SortedSet.empty(equiv).addAll(items)]) {
          checkInvariants(set);
          expect(agree(set, model)).toBe(true);
          expect(model.every((item) => set.has(item))).toBe(true);
          expect(probes.map((probe) => set.indexOf(probe))).toEqual(probes.map(indexOf));
          expect(agree(set.deleteAll(probes), kept)).toBe(true);
        }
      }),
      { numRuns: 60 },
    );
  });

  test('a small tree follows its contents, not its history', () => {
    fc.assert(
      fc.property(fc.array(key), fc.array(key), (items, passing) => {
        const direct = SortedSet.from(items, equiv);
        const others = passing.filter((item) => !direct.has(item));
        const mixed = SortedSet.from([...others, ...items], equiv);
        const leftOver = [mixed.deleteAll(others), mixed.filter((item) => direct.has(item))];
        for (const set of leftOver) expect(set.root).toStrictEqual(direct.root);
      }),
    );
  });
});

test('a lookup among 100,000 sketched keys makes one comparison at each level at most', () => {
  let reads = 0;
  const equiv = Eq.by((key) => (reads++, key.id), Eq.number);
  const set = SortedSet.from(
    range(100_000).map((id) => ({ id })),
    equiv,
  );
  for (const id of [0, 777, 777.5, 99_999]) {
    reads = 0;
    expect(set.has({ id })).toBe(Number.isInteger(id));
    // One read checks the probe and one sketches it. A search by comparisons would make 17 more.
    expect(reads).toBeLessThanOrEqual(2 + 3);
  }
});

test('of equal keys in a large build the first stays, whatever the sign of zero', () => {
  expect(SortedSet.from([0, ...range(200, -100), -0]).getKey(0)).toBe(0);
  expect(SortedSet.from([-0, ...range(200, -100)]).getKey(0)).toBe(-0);
});
