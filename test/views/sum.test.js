import { ValueMap } from 'equimap';
import { view } from 'equimap/views';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const mapOf = (terms) => ValueMap.from(terms.map((term, i) => [i, term]));
const total = () => view((state) => state).sum((term) => term);

/** A finite float times 2 ** 1074, which is an integer. */
function scaled(term) {
  let shift = 1074n;
  for (; !Number.isInteger(term); shift--) term *= 2;
  return BigInt(term) << shift;
}

/** The exact sum as a decimal fraction, which `Number` rounds correctly. */
function exactSum(terms) {
  const unbounded = terms.filter((term) => !Number.isFinite(term));
  if (unbounded.length > 0) return unbounded.reduce((a, b) => a + b);
  const sum = terms.reduce((all, term) => all + scaled(term), 0n);
  return Number(`${sum * 5n ** 1074n}e-1074`);
}

// Powers of two that lie 53 bits apart make ties, and those at the top overflow on the way.
const power = fc
  .tuple(
    fc.constantFrom(1, -1, 1.5, 1 + 2 ** -52),
    fc.constantFrom(-1074, -106, -53, 0, 1, 53, 847, 899, 900, 947, 970, 971, 1000, 1023),
  )
  .map(([factor, exponent]) => factor * 2 ** exponent);
const term = fc.oneof({ weight: 6, arbitrary: power }, fc.double(), fc.integer());

test('a sum is the exact sum rounded once, whatever has come and gone', () => {
  const sum = total();
  const property = fc.property(fc.array(term, { maxLength: 8 }), (terms) => {
    expect(sum(mapOf(terms))).toBe(exactSum(terms));
  });
  fc.assert(property, { numRuns: 1500 });
});

test.each([1e20, NaN, Infinity, -Infinity, Number.MAX_VALUE])(
  'adding %d and removing it leaves the sum as it was',
  (term) => {
    const sum = total();
    const terms = mapOf([0.1, 0.2, 0.3]);
    expect([terms, terms.set(9, term), terms].map(sum)).toEqual([0.6, term, 0.6]);
  },
);

test.each([
  [[], 0],
  [[-0], 0],
  [[Infinity, -Infinity], NaN],
  [[1e308, 1e308, -1e308], 1e308],
  [[1e308, 1e308], Infinity],
  [[1, 2 ** -53, 2 ** -106], 1 + 2 ** -52],
  [[2 ** 1023, 2 ** 970, 5e-324], 2 ** 1023 + 2 ** 971],
])('the sum of %j is %d', (terms, expected) => {
  expect(total()(mapOf(terms))).toBe(expected);
});
