import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { families } from '../support/families.js';
import { checkInvariants } from '../support/invariants.js';
import { strategyCases } from '../support/strategies.js';
import { anyValue, twins, vandalize } from '../support/values.js';

const structural = fc.constant({ equiv: Eq.structural, value: anyValue });

/** A strategy, some values for it, and an equal twin of each. */
const withSamples = (cases) =>
  cases.chain(({ equiv, value }) =>
    fc.tuple(fc.constant(equiv), fc.array(twins(value), { minLength: 1, maxLength: 8 })),
  );

describe.each([
  ['Eq.structural', structural],
  ['a random strategy', strategyCases],
])('under %s', (_, cases) => {
  const holds = (law) =>
    fc.assert(
      fc.property(withSamples(cases), ([equiv, pairs]) =>
        law(
          equiv,
          pairs.map(([value]) => value),
          pairs.map(([, twin]) => twin),
        ),
      ),
      { numRuns: 400, endOnFailure: true },
    );

  test('a value equals its twin', () => {
    holds(({ equals }, values, copies) => values.every((value, i) => equals(value, copies[i])));
  });

  test('equality is symmetric, equal values hash alike, and only they compare as zero', () => {
    holds(({ equals, hash, compare }, values, copies) => {
      for (const a of values) {
        for (const b of copies) {
          expect(equals(b, a)).toBe(equals(a, b));
          expect(compare(a, b) === 0).toBe(equals(a, b));
          expect(Math.sign(compare(a, b)) + Math.sign(compare(b, a))).toBe(0);
          if (equals(a, b)) expect(hash(a)).toBe(hash(b));
        }
      }
    });
  });

  test('the order is transitive', () => {
    holds(({ compare }, values) => {
      const sorted = values.map((value) => [value]).sort(([a], [b]) => compare(a, b));
      return sorted.every(([a], i) => sorted.slice(i).every(([b]) => compare(a, b) <= 0));
    });
  });

  test.each(families)('a key that comes out of a $name set finds its entry', ({ Set }) => {
    holds((equiv, values, copies) => {
      const set = Set.from(values, equiv);
      expect([...set].every((key) => set.has(key))).toBe(true);
      expect(copies.every((copy) => equiv.equals(set.getKey(copy), copy))).toBe(true);
      expect(set.equals(Set.empty(equiv).addAll(copies))).toBe(true);
    });
  });

  test.each(families)('no change to a key, in or out, moves an entry of a $name map', ({ Map }) => {
    holds((equiv, values, copies) => {
      const map = Map.from(
        values.map((value, i) => [value, i]),
        equiv,
      );
      const expected = copies.map((copy) => copies.findLastIndex((c) => equiv.equals(c, copy)));
      vandalize([values, [...map.keys()], map.toJSON()]);
      map.forEach((_, key) => vandalize(key));
      expect(copies.map((copy) => map.get(copy))).toEqual(expected);
      expect(map.size).toBe(new Set(expected).size);
      expect(map.filter(() => true).deleteAll(copies).size).toBe(0);
      checkInvariants(map);
    });
  });
});

const small = fc.nat(1);
const row = fc.record({ b: fc.tuple(small, small), c: small, a: fc.oneof(small, anyValue) });

test.each([anyValue, row])('the quick paths agree with the plain ones (%#)', (values) => {
  // A lazy strategy starts a walk, inside which hashes and snapshots take no quick path.
  const walked = Eq.lazy(() => Eq.structural);
  const plain = Eq.deep({ classes: 'identity', ignore: ['unused'] });
  fc.assert(
    fc.property(twins(values), values, ([value, twin], other) => {
      expect(Eq.structural.hash(value)).toBe(walked.hash(value));
      expect(Math.sign(Eq.structural.compare(value, other))).toBe(
        Math.sign(walked.compare(value, other)),
      );
      expect(Eq.structural.equals(value, other)).toBe(plain.equals(value, other));
      expect(plain.equals(ValueSet.of(value).getKey(value), twin)).toBe(true);
    }),
    { numRuns: 2000 },
  );
});

test('the library neither freezes nor changes what it is given', () => {
  fc.assert(
    fc.property(withSamples(strategyCases), ([equiv, pairs]) => {
      const [[value, twin]] = pairs;
      const wasFrozen = Object.isFrozen(value);
      ValueMap.empty(equiv).set(value, 1);
      return Object.isFrozen(value) === wasFrozen && Eq.deep().equals(value, twin);
    }),
  );
});
