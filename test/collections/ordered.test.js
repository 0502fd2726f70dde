import { equals, ValueMap, ValueSet } from 'equimap';
import { OrderedMap, OrderedSet } from 'equimap/ordered';
import { expect, test } from 'vitest';
import { pairsOf, range } from '../support/families.js';
import { checkInvariants, nodesOf } from '../support/invariants.js';

const map = OrderedMap.from(pairsOf(['c', 'a', 'b']));

test('overwriting keeps the place, and deleting then adding moves to the end', () => {
  expect([...map.set('c', 1).keys()]).toEqual(['c', 'a', 'b']);
  expect([...map.delete('c').set('c', 1).keys()]).toEqual(['a', 'b', 'c']);
});

test('first and last', () => {
  expect([map.first(), map.last()]).toEqual(pairsOf(['c', 'b']));
  expect([map.keySet().first(), map.keySet().last()]).toEqual(['c', 'b']);
  expect([map.clear().first(), map.clear().last()]).toEqual([undefined, undefined]);
});

test('order counts in equality, and history does not', () => {
  const rotated = map.delete('c').set('c', 'c');
  expect(equals(map, rotated)).toBe(false);
  expect(equals(rotated, OrderedMap.from(pairsOf(['a', 'b', 'c'])))).toBe(true);
  expect(
    ValueSet.of(OrderedSet.of(1, 2), OrderedSet.of(2, 1), OrderedSet.of(0, 1, 2).delete(0)).size,
  ).toBe(2);
  expect(equals(map.toValueMap(), ValueMap.from(rotated))).toBe(true);
  expect(equals(map.keySet().toValueSet(), ValueSet.of('a', 'b', 'c'))).toBe(true);
});

test('memory follows the live entries, however long the churn', () => {
  const start = OrderedSet.from(range(100));
  let set = start;
  for (let n = 100; n < 50_000; n++) set = set.add(n).delete(n - 99);
  checkInvariants(set);
  expect([set.size, set.first()]).toEqual([100, 0]);
  expect(nodesOf(set).size).toBeLessThan(2 * nodesOf(start).size);
});
