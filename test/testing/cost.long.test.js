import { ValueMap } from 'equimap';
import * as Eq from 'equimap/equiv';
import { differences } from 'equimap/testing';
import { describe, expect, test } from 'vitest';
import { counted, families, pairsOf, range } from '../support/families.js';
import { failureOf, nested, places } from './helpers.js';

let reads = 0;
const counting = {
  enumerable: true,
  get() {
    reads++;
    return 0;
  },
};
/** An object that counts how often it is looked into. */
const watched = (fields) => Object.assign(Object.defineProperty({}, 'watch', counting), fields);

function readsOf(work) {
  reads = 0;
  work();
  return reads;
}

describe('long arrays', () => {
  const rows = (count) => range(count).map((id) => watched({ id }));
  const [same, expected] = [rows(100_000), rows(100_000)];
  const atTenPlaces = (edit) =>
    same.flatMap((row, i) => (i % 10_000 === 5000 ? edit(row, i) : row));

  test.each([
    ['changes', () => watched({ id: -1 })],
    ['insertions and removals', (row, i) => (i < 50_000 ? [watched({ id: -1 }), row] : [])],
  ])('ten %s in 100,000 records take little more reading than equals', (_, edit) => {
    const actual = atTenPlaces(edit);
    const baseline = readsOf(() => Eq.structural.equals(same, expected));
    const cost = readsOf(() =>
      expect(differences({ actual }, { actual: expected })).toHaveLength(10),
    );
    expect(cost).toBeLessThan(1.2 * baseline);
  });

  test.each([
    ['in order', undefined, 1],
    ['unordered', { unorderedArrays: true }, 2],
  ])('wholly different ones take a few reads for each record, %s', (_, how, each) => {
    for (const count of [2000, 20_000]) {
      const actual = range(count, -count).map((id) => watched({ id }));
      const cost = readsOf(() =>
        expect(differences(actual, expected.slice(0, count), how)).toHaveLength(each * count),
      );
      expect(cost).toBeLessThan(25 * count);
    }
  });

  test('repetitive ones stay linear', () => {
    const { equiv, callsOf } = counted();
    const zeros = Array(20_000).fill(0);
    const actual = zeros.map((_, i) => +(i % 200 === 0));
    const calls = callsOf(() =>
      expect(differences(actual, zeros, Eq.array(equiv))).toHaveLength(100),
    );
    expect(calls.total).toBeLessThan(40 * zeros.length);
  });

  test('shuffled members that differ only far down are paired by their hashes', () => {
    const members = () => range(2000).map((id) => watched({ a: [[[[id]]]] }));
    const cost = readsOf(() =>
      expect(places(new Set(members().reverse()), new Set(members()))).toEqual([]),
    );
    expect(cost).toBeLessThan(10 * 2000);
  });

  test('a big part that every record shares is compared once', () => {
    const records = (version) => {
      const shared = range(5000).map(() => watched());
      return range(1000).map(() => ({ shared, version }));
    };
    const cost = readsOf(() => expect(differences(records(1), records(2))).toHaveLength(1000));
    expect(cost).toBeLessThan(10 * 5000);
  });
});

describe('depth', () => {
  const links = {
    objects: (next) => watched({ next }),
    arrays: (next) => [watched(), next, 0],
    maps: (next) =>
      new Map([
        ['next', next],
        ['own', watched()],
      ]),
    ValueMaps: (next) =>
      ValueMap.from([
        ['next', next],
        ['own', watched()],
      ]),
  };

  test.each([
    ['objects', 100_000],
    ['arrays', 100_000],
    ['maps', 10_000],
    ['ValueMaps', 20_000],
  ])('a chain of %s, %i deep, whose last node differs, takes linear work', (sort, depth) => {
    const [actual, expected] = [1, 2].map((last) => nested(depth, last, links[sort]));
    let error;
    expect(readsOf(() => (error = failureOf(actual, expected)))).toBeLessThan(20 * depth);
    expect(error.differences).toMatchObject([{ actual: 1, expected: 2 }]);
    expect(error.differences[0].path.length).toBeGreaterThan(2 * depth);
    expect(error.message.length).toBeLessThan(200);
  });

  test('sets nest to any depth too', () => {
    const chain = (last) => nested(20_000, last, (next) => new Set([next, 0]));
    expect(differences(chain(1), chain(1))).toEqual([]);
    expect(differences(chain(1), chain(2)).map(({ kind }) => kind)).toEqual([
      'missing',
      'unexpected',
    ]);
  });

  test.each([
    ['objects', (next) => watched({ left: next, right: next }), 2],
    ['arrays', (next) => [watched(), next, next], 2],
    ['sets', (next) => new Set([watched({ next }), watched({ next })]), 4],
  ])('40 levels of %s that each point twice at the next are walked once', (_, link, count) => {
    const costAt = (levels) => {
      const graph = (last) => nested(levels, last, link);
      return readsOf(() => {
        expect(differences(graph(1), graph(1))).toEqual([]);
        expect(failureOf(graph(1), graph(2)).differences).toHaveLength(count);
      });
    };
    expect(costAt(80)).toBeLessThan(2.5 * costAt(40));
  });

  test('a predicate that reads paths is refused such a graph, as by Eq.deep', () => {
    const graph = () => nested(40, 0, (next) => ({ left: next, right: next }));
    const ignore = [(_, path) => path === 'id'];
    expect(() => differences(graph(), graph(), { ignore })).toThrow(/too many paths/);
  });

  test('rings are equal when no path tells them apart', () => {
    const ring = (...values) => {
      const nodes = values.map((value) => ({ value }));
      nodes.forEach((node, i) => (node.next = nodes[(i + 1) % nodes.length]));
      return nodes[0];
    };
    for (const how of [undefined, { ignore: [(_, path) => path === 'id'] }]) {
      expect(places(ring(1, 2), ring(1, 2, 1, 2), how)).toEqual([]);
      expect(places(ring(1, 2), ring(1, 3), how)).toEqual(['changed next.value']);
    }
  });
});

test.each(families)('two versions of a big $name map cost what they do not share', ({ Map }) => {
  const { equiv, callsOf } = counted();
  const before = Map.from(pairsOf(range(50_000)), equiv);
  const after = before.set(7, -1).set(40_000, -1);
  const how = { types: [Eq.forClass(Number, equiv)] };
  const calls = callsOf(() => expect(differences([after], [before], how)).toHaveLength(2));
  expect(calls.total).toBeLessThan(500);
});
