import { ValueMap } from 'equimap';
import { parse, stringify } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import { OrderedMap } from 'equimap/ordered';
import { UndoHistory } from 'equimap/store';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { copy, countOf, filled, maps, range, slotsOf, versionsOf } from './support.js';

const mixed = (map, i) =>
  i % 3 === 0 ? map.delete(`key${i * 7}`) : map.set(i % 3 === 1 ? `key${i * 5}` : `new${i}`, -i);

const shuffled = (list) =>
  fc.sample(fc.shuffledSubarray(list, { minLength: list.length }), { numRuns: 1, seed: 1 })[0];

/** How many times the text of `one` the text of `all` is. */
const growth = (all, one) => stringify(all).length / stringify(one).length;

describe.each(maps)('versions of a %s', (_, Class) => {
  const first = filled(Class, 20_000);
  const versions = versionsOf(first, 200, mixed);

  test.each(
    [
      ['oldest first', versions, 2],
      ['newest first', versions.toReversed(), 2],
      ['shuffled', shuffled(versions), 2.5],
      ['as forks of one', [first, ...range(200, (i) => mixed(first, i))], 2],
      ['with one place changing', versionsOf(first, 200, (map, i) => map.set(`z${i}`, i)), 2],
      ['in a history', UndoHistory.from({ past: versions, present: first }).jump(-90), 2],
    ].map(([order, all, limit]) => [order, () => all, limit]),
  )('%s, they cost little', (_, all, limit) => {
    expect(growth(all(), first)).toBeLessThan(1.2);
    expect(slotsOf(copy(all())) / slotsOf(copy(first))).toBeLessThan(limit);
  });

  test('several maps, and branches that have drifted apart, may interleave', () => {
    const drifted = first.mapValues((value) => (value % 50 === 0 ? -1 : value));
    const roots = [first, drifted, filled(Class, 20_000), filled(Class, 20_000, Eq.string)];
    const lines = roots.map((root) => versionsOf(root, 50, mixed));
    const all = range(50).flatMap((i) => lines.map((line) => line[i]));
    expect(growth(all, roots)).toBeLessThan(1.03);
    expect(copy(all).at(-3).equals(all.at(-3))).toBe(true);
  });

  test('as values in another versioned map', () => {
    const outer = Class.from(range(40, (i) => [i, { rows: filled(Class, 1000) }]));
    const all = versionsOf(outer, 100, (map, i) =>
      map.update(i % 40, ({ rows }) => ({ rows: mixed(rows, i) })),
    );
    for (const order of [all, all.toReversed()]) {
      const back = copy(order);
      expect(growth(order, outer)).toBeLessThan(1.1);
      expect(back[50].equals(order[50])).toBe(true);
      expect(back[50].get(0)).toBe(back[51].get(0));
    }
  });

  test('each holding the one before it', () => {
    const last = versionsOf(first, 100, (map) => map.set('before', map)).at(-1);
    expect(growth(last, first)).toBeLessThan(1.05);
    expect(copy(last).get('before').get('before').size).toBe(20_001);
  });

  test.each([8, 30, 60])('of only %i entries, they are patches too', (size) => {
    const keys = range(size, (i) => range(500, (j) => i + j));
    const small = Class.from(keys.map((key) => [key, 0]));
    const all = versionsOf(small, 1000, (map, i) => map.set(keys[i % 3], i));
    const text = stringify(all);
    expect(countOf(text, '"Patch"')).toBe(999);
    expect(parse(text).at(-1).equals(all.at(-1))).toBe(true);
  });

  test('equal maps that share nothing are not made to', () => {
    expect(stringify([first, filled(Class, 20_000)])).not.toContain('Patch');
  });

  test('a further version costs a few comparisons and hashes, to write and to read', () => {
    let calls = 0;
    const counting = Eq.custom({
      equals: (a, b) => (calls++, a === b),
      hash: (key) => (calls++, Eq.hashOf(key)),
      compare: (a, b) => (calls++, a < b ? -1 : +(a > b)),
      snapshot: (key) => key,
    });
    const all = versionsOf(filled(Class, 20_000, counting), 200, mixed);
    const callsFor = (value) => ((calls = 0), copy(value, { strategies: { counting } }), calls);
    expect(callsFor(all) - callsFor(all[0])).toBeLessThan(200 * 100);
  });
});

test('1,000 versions of 100,000 entries take under 1.2 times the text and 1.5 times the slots', () => {
  const first = filled(ValueMap, 100_000);
  const [one, all] = [first, versionsOf(first, 1000, mixed)].map((value) => stringify(value));
  expect(countOf(all, '"Patch"')).toBe(999);
  expect(all.length / one.length).toBeLessThan(1.2);
  expect(slotsOf(parse(all)) / slotsOf(parse(one))).toBeLessThan(1.5);
});

test('shuffled versions whose changes sweep along an ordered map find near bases', () => {
  const first = filled(OrderedMap, 50_000);
  const all = versionsOf(first, 500, (map, i) => map.set(`key${i * 97}`, -1));
  expect(growth(shuffled(all), first)).toBeLessThan(1.2);
});
