import * as Eq from 'equimap/equiv';
import { checkLaws, closeTo } from 'equimap/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { strategyCases } from '../support/strategies.js';

const custom = (parts) =>
  Eq.custom({ equals: (a, b) => a === b, hash: () => 0, snapshot: (key) => key, ...parts });

test('the built-in strategies keep every law', () => {
  const cases = strategyCases.chain(({ equiv, value }) =>
    fc.tuple(fc.constant(equiv), fc.array(value)),
  );
  fc.assert(
    fc.property(cases, ([equiv, samples]) => void expect(checkLaws(equiv, samples)).toEqual([])),
  );
  expect(checkLaws(Eq.ordering(new Intl.Collator('en')), new Set('aAbé'))).toEqual([]);
});

test('=== is not reflexive', () => {
  expect(checkLaws(custom(), [1, NaN])).toEqual([{ law: 'reflexive', values: [NaN] }]);
});

test('a subclass that compares one more field breaks symmetry', () => {
  class Point {
    x = 1;
    equals(other) {
      return other instanceof Point && other.x === this.x;
    }
  }
  class ColorPoint extends Point {
    color = 'red';
    equals(other) {
      return super.equals(other) && other.color === this.color;
    }
  }
  const [plain, colored] = [new Point(), new ColorPoint()];
  expect(checkLaws(custom({ equals: (a, b) => a.equals(b) }), [colored, plain])).toStrictEqual([
    { law: 'symmetric', values: [plain, colored] },
  ]);
});

test('a tolerance is not transitive', () => {
  expect(checkLaws(custom({ equals: closeTo(1) }), [2, 0, 9, 1])).toEqual([
    { law: 'transitive', values: [2, 1, 0] },
  ]);
});

test('equal values must hash alike, each time', () => {
  const equals = Eq.caseInsensitive.equals;
  expect(checkLaws(custom({ equals, hash: Eq.hashOf }), ['b', 'a', 'A'])).toEqual([
    { law: 'hash', values: ['a', 'A'] },
  ]);
  let calls = 0;
  expect(checkLaws(custom({ hash: () => calls++ }), [1])).toEqual([
    { law: 'hash', values: [1, 1] },
  ]);
});

test.each([
  ['order', (a, b) => (a >> 1) - (b >> 1), [0, 1]],
  ['order-antisymmetric', (a, b) => +(a !== b), [0, 1]],
  ['order-transitive', (a, b) => (a === b ? 0 : (a + 1) % 3 === b ? -1 : 1), [0, 1, 2]],
])('a comparator can break the law "%s"', (law, compare, values) => {
  expect(checkLaws(custom({ compare }), [0, 1, 2])).toEqual([{ law, values }]);
});

test('a comparator must not tell equal values apart', () => {
  const strategy = custom({ equals: Eq.caseInsensitive.equals, compare: Eq.string.compare });
  expect(checkLaws(strategy, ['a', 'A'])).toEqual([{ law: 'order', values: ['a', 'A'] }]);
});

test('a snapshot must equal its key', () => {
  const lossy = custom({
    equals: Eq.structural.equals,
    snapshot: (key) => JSON.parse(JSON.stringify(key)),
  });
  expect(checkLaws(Eq.array(lossy), [[{ n: 1 }], [{ n: NaN }]])).toEqual([
    { law: 'snapshot', values: [[{ n: NaN }], [{ n: null }]] },
  ]);
});

test.each([
  ['hash', { hash: ({ cached = 0 }) => cached }],
  ['sort', { compare: (a, b) => (a.cached ?? 0) - (b.cached ?? 0) }],
])('a snapshot must %s as its key does, or its entry is lost', (_, parts) => {
  const lossy = custom({ equals: (a, b) => a.n === b.n, snapshot: ({ n }) => ({ n }), ...parts });
  const key = { n: 1, cached: 7 };
  expect(checkLaws(lossy, [key])).toEqual([{ law: 'snapshot', values: [key, { n: 1 }] }]);
});

test('what is no strategy or no list of samples is refused', () => {
  expect(() => checkLaws(closeTo(1), [1])).toThrow(/first argument of checkLaws.*Eq.custom/);
  expect(() => checkLaws(Eq.number)).toThrow(/takes an array of samples, but got undefined/);
});
