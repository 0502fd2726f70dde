import * as Eq from 'equimap/equiv';
import { OrderedMap, OrderedSet } from 'equimap/ordered';
import { SortedMap, SortedSet } from 'equimap/sorted';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { counted, pairsOf, range } from '../support/families.js';

const key = fc.nat(199);
const index = fc.oneof(
  fc.integer({ min: -160, max: 160 }),
  fc.constantFrom(undefined, NaN, Infinity, -Infinity, 1.5, -1.5, -0),
);

describe.each([
  ['SortedMap', SortedMap],
  ['SortedSet', SortedSet],
  ['OrderedMap', OrderedMap],
  ['OrderedSet', OrderedSet],
])('%s', (name, Class) => {
  const itemsOf = (keys) => (name.endsWith('Map') ? pairsOf(keys) : keys);

  test('slice, at and indexOf agree with an array, in a draft too', () => {
    const keys = fc.uniqueArray(key, { maxLength: 150, size: 'max' });
    const property = fc.property(keys, keys, index, index, key, (added, gone, start, end, one) => {
      const collection = Class.from(itemsOf(added)).deleteAll(gone);
      const left = added.filter((each) => !gone.includes(each));
      if (name.startsWith('Sorted')) left.sort((a, b) => a - b);
      for (const reader of [collection, collection.toDraft()]) {
        expect(reader.slice(start, end)).toEqual(itemsOf(left).slice(start, end));
        expect(reader.at(one - 100)).toEqual(itemsOf(left).at(one - 100));
        expect(reader.indexOf(one)).toBe(left.indexOf(one));
      }
    });
    fc.assert(property, { numRuns: 40 });
  });

  test('a slice compares no keys, and indexOf only a few', () => {
    const { equiv, callsOf } = counted();
    const collection = Class.from(itemsOf(range(2000)), equiv);
    expect(callsOf(() => collection.slice(1000, 1020)).total).toBe(0);
    expect(callsOf(() => collection.indexOf(1500)).total).toBeLessThan(20);
  });
});

test('an ordered slice hands out keys, not their snapshots', () => {
  const dates = [new Date(2), new Date(1)];
  expect(OrderedSet.from(dates, Eq.date).slice()).toEqual(dates);
});
