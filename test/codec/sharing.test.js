import { ValueMap } from 'equimap';
import { parse, stringify } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import { OrderedMap } from 'equimap/ordered';
import { SortedSet } from 'equimap/sorted';
import { UndoHistory } from 'equimap/store';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { copy, countOf, maps, range, sets, slotsOf } from './support.js';

const filled = (Class, size, equiv) =>
  Class.from(
    range(size, (i) => [`key${i}`, i]),
    equiv,
  );

/** `count` versions, each made of the last by `change`. */
function versionsOf(first, count, change) {
  const versions = [first];
  for (let i = 1; i < count; i++) versions.push(change(versions.at(-1), i));
  return versions;
}

const mixed = (map, i) =>
  i % 3 === 0 ? map.delete(`key${i * 7}`) : map.set(i % 3 === 1 ? `key${i * 5}` : `new${i}`, -i);

const shuffled = (list) =>
  fc.sample(fc.shuffledSubarray(list, { minLength: list.length }), { numRuns: 1, seed: 1 })[0];

/** How many times the text of `one` the text of `all` is. */
const growth = (all, one) => stringify(all).length / stringify(one).length;

const colliding = Eq.custom({
  equals: (a, b) => a === b,
  hash: (key) => key.length,
  compare: (a, b) => (a < b ? -1 : +(a > b)),
  snapshot: (key) => key,
});

describe.each([...maps, ...sets])('%s', (name, Class) => {
  const isMap = name.endsWith('Map');
  const step = fc.record({
    from: fc.nat(),
    edits: fc.array(
      fc.tuple(fc.constantFrom('key', 'KEY'), fc.nat(220), fc.constantFrom(0, -0, NaN, 'remove')),
    ),
    place: fc.nat(),
  });
  const edit = (collection, [prefix, n, value]) => {
    if (value === 'remove') return collection.delete(prefix + n);
    // Through a removal, half of the time, so that keys move and change their spelling.
    const rest = n % 2 ? collection.delete(prefix + n) : collection;
    return isMap ? rest.set(prefix + n, value) : rest.add(prefix + n);
  };

  test('any tree of versions, in any order, comes back entry for entry', () => {
    const options = { strategies: { colliding } };
    const strategy = fc.constantFrom(Eq.structural, Eq.caseInsensitive, colliding);
    const sizes = fc.constantFrom(12, 30, 200);
    const property = fc.property(strategy, sizes, fc.array(step), (equiv, size, steps) => {
      const keys = range(size, (i) => `key${i}`);
      const versions = [Class.from(isMap ? keys.map((key) => [key, 0]) : keys, equiv)];
      for (const { from, edits, place } of steps) {
        const next = edits.reduce(edit, versions[from % versions.length]);
        versions.splice(place % (versions.length + 1), 0, next);
      }
      // Twice, as what was read has to be as good to write as what was built.
      const back = copy(copy(versions, options), options);
      const more = (version) => [...edit(version, ['new', 1, 0])];
      expect(back.map(more)).toEqual(versions.map(more));
      back.forEach((version, i) => expect(version.equals(versions[i])).toBe(true));
    });
    fc.assert(property, { numRuns: 120 });
  });

  test('the entries may be in any order but that of an ordered collection', () => {
    const json = JSON.parse(stringify(Class.from(isMap ? range(50, (i) => [i, i]) : range(50))));
    json.value.entries.reverse();
    const keys = [...parse(JSON.stringify(json)).keys()];
    if (name.startsWith('Ordered')) expect(keys).toEqual(range(50).reverse());
    else expect(keys).toEqual([...Class.from(isMap ? range(50, (i) => [i, i]) : range(50)).keys()]);
  });
});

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

test('the keys of unrelated collections never meet in a comparator', () => {
  const strict = Eq.ordering((a, b) => (typeof a === typeof b ? +(a > b) - +(a < b) : NaN));
  const both = [range(10), range(10, String)].map((keys) => SortedSet.from(keys, strict));
  expect(copy(both, { strategies: { strict } })[1].equals(both[1])).toBe(true);
});

test('a map and the set of its keys are kept apart', () => {
  const map = filled(ValueMap, 500).mapValues(() => undefined);
  const back = copy([map, map.keySet()]);
  expect([back[0].equals(map), back[1].equals(map.keySet())]).toEqual([true, true]);
});

test('an ordered map that is no base says nothing of its past', () => {
  const map = filled(OrderedMap, 100).delete('key5');
  expect(stringify(map)).toBe(stringify(OrderedMap.from([...map])));
});

test.each([40, 70, 90, 150])('a sliding window of %i sorted keys is written as patches', (size) => {
  const first = SortedSet.from(range(size, (i) => i));
  const slide = (set, i) => set.deleteFirst().add(size + i);
  const versions = versionsOf(first, 200, slide);
  expect(stringify(versions).length).toBeLessThan(stringify(first).length + 200 * 80);
});
