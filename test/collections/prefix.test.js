import { KeyError } from 'equimap';
import * as Eq from 'equimap/equiv';
import { SortedMap, SortedSet } from 'equimap/sorted';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { counted, range } from '../support/families.js';

const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 3 });
const text = textOf('a', 'b', '\0', '\uffff', '😀');
const digit = fc.nat(3);
const list = (item) => fc.array(item, { maxLength: 3 });
const part = fc.oneof(digit, fc.constantFrom('a', null, new Date(1), [1], { x: 1 }));
const anything = fc.oneof(text, list(part), part, fc.constant(new Set([1])));

const byText = (key, prefix) => typeof key === 'string' && key.startsWith(prefix);
const byFolded = (key, prefix) => {
  const fold = (some) => some.normalize('NFD').toUpperCase();
  return fold(key).startsWith(fold(prefix));
};
const byParts =
  (...equivs) =>
  (key, prefix) =>
    Array.isArray(key) &&
    key.length >= prefix.length &&
    prefix.every((each, i) => (equivs[i] ?? equivs[0]).equals(key[i], each));
const byEither = (key, prefix) =>
  (typeof prefix === 'string' ? byText : byParts(Eq.structural))(key, prefix);

const parts = [Eq.reverse(Eq.number), Eq.caseInsensitive, Eq.reverse(Eq.date)];
const triple = fc.tuple(digit, textOf('a', 'A'), fc.constantFrom(new Date(1), new Date(2)));
const startOfTriple = fc.tuple(triple, digit).map(([whole, count]) => whole.slice(0, count));
const mixedCase = textOf('s', 'S', 'ß', 'e', 'É');

const cases = [
  ...[Eq.structural, Eq.data, Eq.deep()].map((equiv) => [
    equiv,
    anything,
    fc.oneof(text, list(part)),
    byEither,
  ]),
  [Eq.string, text, text, byText],
  [Eq.identity, fc.oneof(text, digit), text, byText],
  [Eq.caseInsensitive, mixedCase, mixedCase, byFolded],
  [Eq.nullable(Eq.string), fc.option(text), text, byText],
  [
    Eq.nullable(Eq.array(Eq.number), { nulls: 'last' }),
    fc.option(list(digit)),
    list(digit),
    byEither,
  ],
  [Eq.array(Eq.reverse(Eq.number)), list(digit), list(digit), byEither],
  [Eq.lazy(() => Eq.array(Eq.structural)), list(part), list(part), byEither],
  [Eq.tuple(...parts), triple, startOfTriple, byParts(...parts)],
];

test.each(cases.map(([equiv, ...rest]) => [equiv.name, equiv, ...rest]))(
  'a prefix under %s or its reverse gives the keys that begin with it, within the other bounds',
  (_, forwards, key, prefixes, begins) => {
    const bound = fc.option(
      key.filter((each) => each !== undefined),
      { nil: undefined, freq: 2 },
    );
    const property = fc.property(
      fc.constantFrom(forwards, Eq.reverse(forwards)),
      fc.array(key, { minLength: 60, maxLength: 120 }),
      fc.array(fc.record({ prefix: prefixes, gt: bound, lte: bound, reverse: fc.boolean() }), {
        minLength: 8,
      }),
      (equiv, keys, queries) => {
        const set = SortedSet.from(keys, equiv);
        for (const { prefix, ...others } of queries) {
          const within = (bounds) => [...set.range(bounds)].filter((each) => begins(each, prefix));
          expect([...set.range({ prefix })]).toEqual(within({}));
          expect([...set.range({ prefix, ...others })]).toEqual(within(others));
        }
      },
    );
    fc.assert(property, { numRuns: 6 });
  },
);

test('a prefix is found in a deep tree after a few comparisons, in a map and its draft', () => {
  const { equiv, callsOf } = counted();
  const entries = range(5000).map((n) => [[n % 100, n], n]);
  const map = SortedMap.from(entries, Eq.tuple(equiv, Eq.number));
  expect(callsOf(() => map.range({ prefix: [42] })).compare).toBeLessThan(40);
  for (const team of [0, 42, 99, 100]) {
    const expected = entries.filter(([[own]]) => own === team);
    expect([...map.range({ prefix: [team] })]).toEqual(expected);
    expect([...map.toDraft().range({ prefix: [team] })]).toEqual(expected);
  }
});

test.each([
  [Eq.ordering(new Intl.Collator('sv')), 'a', /does not order strings by their beginnings/],
  [Eq.by((name) => name.length), 'a', /does not order strings/],
  [Eq.all(Eq.caseInsensitive, Eq.string), 'a', /does not order strings/],
  [Eq.unordered(Eq.number), [1], /does not order arrays/],
  [Eq.deep({ unorderedArrays: true }), [1], /does not order arrays/],
  [Eq.identity, [1], /does not order arrays/],
  [Eq.tuple(Eq.string), 'a', /does not order strings/],
  [Eq.tuple(Eq.string), ['a', 'b'], /has 2 parts, but the keys have only 1/],
  [Eq.tuple(Eq.string, Eq.number), ['a', 'b'], /key\[1\] is "b", but its strategy takes a number/],
  [Eq.number, 'a', KeyError],
  [Eq.structural, 1, /"prefix" must be a string or an array of first parts, but it is 1/],
])('a prefix that has no place is refused (%#)', (equiv, prefix, error) => {
  expect(() => SortedSet.empty(equiv).range({ prefix })).toThrow(error);
});
