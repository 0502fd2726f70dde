// Cycles, depth and shared parts.

import { equals, KeyError, ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { SortedSet } from 'equimap/sorted';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { counted, range } from '../support/families.js';
import { Point } from '../support/values.js';

const nest = (depth, wrap, core = null) => range(depth).reduce((inner) => wrap(inner), core);
const link = (next) => ({ value: 1, next });

function ring(...values) {
  const nodes = values.map((value) => ({ value }));
  nodes.forEach((node, i) => (node.next = nodes[(i + 1) % nodes.length]));
  return nodes[0];
}

const list = Eq.lazy(() => Eq.nullable(Eq.struct({ value: Eq.number, next: list })));

describe.each([
  ['structural', Eq.structural],
  ['deep', Eq.deep({ ignore: ['**.note'] })],
  [
    'deep with a path predicate',
    Eq.deep({ ignore: [(field, path) => field === 'note' && !!path] }),
  ],
  ['lazy', list],
])('under %s', (_, equiv) => {
  test('rings are equal when no path tells them apart', () => {
    expect(equiv.equals(ring(1, 2), ring(1, 2, 1, 2))).toBe(true);
    expect(equiv.equals(ring(1, 2), ring(1, 2, 1))).toBe(false);
  });

  test('lists 100,000 deep are compared, and refused as keys', () => {
    const long = nest(100_000, link);
    expect(equiv.equals(long, nest(100_000, link))).toBe(true);
    expect(equiv.equals(long, nest(100_001, link))).toBe(false);
    expect(() => ValueSet.empty(equiv).add(long)).toThrow(/nests deeper than 1,000 levels/);
    expect(() => ValueSet.empty(equiv).has(long)).toThrow(KeyError);
  });

  test('a key may nest 1,000 levels and no more', () => {
    expect(ValueSet.from([nest(1000, link)], equiv).has(nest(1000, link))).toBe(true);
    expect(equiv.compare(nest(1000, link), nest(999, link))).not.toBe(0);
    expect(() => ValueSet.from([nest(1001, link)], equiv)).toThrow(KeyError);
  });

  test('a cyclic key is refused by lookups, inserts and deletes', () => {
    for (const set of [ValueSet.empty(equiv), SortedSet.empty(equiv)]) {
      for (const method of ['has', 'add', 'delete']) {
        expect(() => set[method](ring(1, 2))).toThrow(KeyError);
      }
    }
  });
});

test('the error for a cycle names both of its ends', () => {
  const key = { owner: { 'the team': [] } };
  key.owner['the team'].push(key.owner);
  expect(() => ValueSet.of(key)).toThrow(
    expect.objectContaining({
      name: 'KeyError',
      path: 'owner["the team"][0]',
      message: expect.stringMatching(/^key\.owner\["the team"]\[0] refers back to key\.owner, /),
      stack: expect.any(String),
    }),
  );
});

const containers = [
  ['arrays', (inner) => [inner]],
  ['native sets', (inner) => new Set([inner, 1])],
  ['native maps', (inner) => new Map([['a', inner]]).set('b', 1)],
  ['map values', (inner) => ValueMap.from([['a', inner]])],
  ['wrappers', (inner) => Eq.wrap(inner, Eq.structural)],
];

test.each(containers)('%s nest to any depth in equals, and 1,000 levels in a key', (_, wrap) => {
  expect(equals(nest(20_000, wrap, 1), nest(20_000, wrap, 1))).toBe(true);
  expect(equals(nest(20_000, wrap, 1), nest(20_000, wrap, 2))).toBe(false);
  const set = ValueSet.of(nest(1000, wrap, 1));
  expect(set.has(nest(1000, wrap, 1))).toBe(true);
  expect(equals([...set][0], nest(1000, wrap, 1))).toBe(true);
  expect(Eq.structural.compare(nest(700, wrap, 1), nest(700, wrap, 2))).toBeLessThan(0);
  expect(() => set.add(nest(1001, wrap, 1))).toThrow(KeyError);
});

test('sets of sets count their levels too', () => {
  const wrap = (inner) => ValueSet.of(inner);
  expect(equals(nest(1001, wrap), nest(1001, wrap))).toBe(true);
  expect(() => nest(1002, wrap)).toThrow(KeyError);
});

test('a shared part counts at the deepest place that reaches it', () => {
  const part = nest(600, link);
  expect(() => ValueSet.of([part, nest(600, link, part)])).toThrow(KeyError);
});

describe('40 levels that each point twice at the next', () => {
  test.each([
    ['arrays', (inner) => [inner, inner]],
    ['instances', (inner) => new Point(inner, inner)],
    ['native sets', (inner) => new Set([[inner], [inner]])],
    ['native maps', (inner) => new Map([[inner, inner]])],
    ['collections', (inner) => ValueSet.of([1, inner], [2, inner])],
  ])('of %s read the bottom only a few times', (_, wrap) => {
    let reads = 0;
    const make = (time) =>
      nest(40, wrap, {
        get date() {
          reads++;
          return new Date(time);
        },
      });
    expect([equals(make(1), make(1)), equals(make(1), make(2))]).toEqual([true, false]);
    expect(Eq.structural.compare(make(1), make(1))).toBe(0);
    const set = ValueSet.of(make(1));
    expect([set.has([...set][0]), set.has(make(1)), set.has(make(2))]).toEqual([true, true, false]);
    expect(reads).toBeLessThan(20_000);
  });

  test('are refused in good time by a predicate that needs every path', () => {
    const make = () => nest(40, (inner) => ({ left: inner, right: inner }));
    expect(Eq.deep({ ignore: [(field) => field === 'id'] }).equals(make(), make())).toBe(true);
    const byPath = Eq.deep({ ignore: [(_, path) => path === 'id'] });
    expect(() => byPath.equals(make(), make())).toThrow(/too many paths/);
  });
});

test('graphs of sets are equal exactly when refining their nodes never tells them apart', () => {
  const node = fc.tuple(fc.nat(1), fc.uniqueArray(fc.nat(5), { maxLength: 3 }));
  fc.assert(
    fc.property(fc.array(node, { minLength: 6, maxLength: 6 }), (nodes) => {
      const build = () => {
        const graph = nodes.map(([label]) => ({ label, next: new Set() }));
        nodes.forEach(([, edges], i) => edges.forEach((j) => graph[i].next.add(graph[j])));
        return graph;
      };
      let classes = nodes.map(([label]) => label);
      for (let round = 0; round < 6; round++) {
        const before = classes;
        const texts = nodes.map(
          ([, edges], i) => `${before[i]}:${edges.map((j) => before[j]).sort()}`,
        );
        classes = texts.map((text) => texts.indexOf(text));
      }
      const [first, second] = [build(), build()];
      return first.every((a, i) =>
        second.every((b, j) => equals(a, b) === (classes[i] === classes[j])),
      );
    }),
    { numRuns: 500 },
  );
});

test('look-alike members of a large set pair off in n log n comparisons', () => {
  let reads = 0;
  const member = (n) =>
    nest(5, link, {
      get n() {
        reads++;
        return n;
      },
    });
  const members = range(1000);
  expect(equals(new Set(members.map(member)), new Set(members.toReversed().map(member)))).toBe(
    true,
  );
  expect(reads).toBeLessThan(60_000);
});

test('Eq.all takes a snapshot of each level of a recursive key once', () => {
  const { equiv, callsOf } = counted();
  const self = Eq.lazy(() => tree);
  const tree = Eq.all(
    Eq.struct({ id: equiv, kids: Eq.array(self) }),
    Eq.struct({ kids: Eq.unordered(self) }),
  );
  const key = nest(30, (kid) => ({ id: 1, kids: [kid] }), { id: 0, kids: [] });
  const calls = callsOf(() => ValueSet.from([key], tree));
  expect(calls.snapshot).toBeLessThan(64);
  expect(calls.total).toBeLessThan(1000);
});

test('a key that is too deep for a layered strategy is a KeyError', () => {
  const layered = range(12).reduce(
    (inner) => Eq.nullable(inner),
    Eq.struct({ next: Eq.lazy(() => layered) }),
  );
  expect(() => ValueSet.from([nest(5000, link)], layered)).toThrow(KeyError);
});

test('a wide record that many rows share is read once', () => {
  let reads = 0;
  const rows = () => {
    const wide = {
      get first() {
        return ++reads > 0;
      },
      ...Object.fromEntries(range(3000).map((n) => [`f${n}`, n])),
    };
    return range(1000).map(() => ({ wide }));
  };
  expect([equals(rows(), rows()), reads]).toEqual([true, 2]);
});

test('versions inside a native Map are still compared by their change alone', () => {
  const { equiv, callsOf } = counted();
  const map = ValueMap.from(
    range(5000).map((n) => [n, [n]]),
    equiv,
  );
  const next = map.set(1, [1]);
  const holding = (version) =>
    new Map([
      [1, version],
      [2, 2],
    ]);
  expect(callsOf(() => expect(equals(holding(map), holding(next))).toBe(true)).total).toBe(0);
});
