import { ValueMap } from 'equimap';
import { parse, stringify } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import { OrderedMap } from 'equimap/ordered';
import { SortedSet } from 'equimap/sorted';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { copy, filled, maps, range, sets, versionsOf } from './support.js';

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
