// What the conformance suite leaves open: long lists, indexes in messages, and stored formats.

import { equals, KeyError, ValueMap } from 'equimap';
import { keyString } from 'equimap/cache';
import * as Eq from 'equimap/equiv';
import { ValueList } from 'equimap/list';
import { serializableCheck } from 'equimap/store';
import { differences } from 'equimap/testing';
import { expect, test } from 'vitest';
import { comparisonsIn, letters, listOf, range } from './support.js';

test('equality, order and the hash follow the items, whatever shape the edits left', () => {
  const built = listOf(5000);
  const prepended = range(5000).reduceRight((list, n) => list.unshift(n), ValueList.empty());
  expect(equals(built, prepended)).toBe(true);
  expect(Eq.hashOf(built)).toBe(Eq.hashOf(prepended));
  expect(Eq.structural.compare(built, prepended)).toBe(0);
  expect(equals(built, prepended.set(4321, 0))).toBe(false);
  const sorted = ValueList.from(['b', 'ab', '', 'a'].map(letters)).sort();
  expect(sorted.map((word) => word.join('')).toArray()).toEqual(['', 'a', 'ab', 'b']);
  expect(equals(built, range(5000))).toBe(false);
});

test('the hash of a list of objects follows a change to one of them', () => {
  const item = { n: 1 };
  const list = ValueList.of(item);
  Eq.hashOf(list);
  item.n = 2;
  expect(Eq.hashOf(list)).toBe(Eq.hashOf(ValueList.of({ n: 2 })));
});

test('as a key, a list of dates hands out copies, and one of primitives is itself', () => {
  const map = ValueMap.from([[ValueList.of(new Date(1)), 'found']]);
  [...map.keys()][0].first().setTime(2);
  expect(map.get(ValueList.of(new Date(1)))).toBe('found');
  const list = listOf(100);
  expect(ValueMap.from([[list, 0]]).getKey(list)).toBe(list);
});

test('a cycle through a list is a KeyError with its index, and deep nesting compares', () => {
  const item = {};
  item.list = ValueList.of(0, item);
  expect(() => Eq.hashOf(item.list)).toThrow(KeyError);
  expect(() => Eq.hashOf(item.list)).toThrow('key[1].list refers back to key');
  const nest = (depth) => range(depth).reduce((inner) => ValueList.of(inner), 0);
  expect(ValueMap.from([[nest(990), 'found']]).get(nest(990))).toBe('found');
  expect(equals(nest(20_000), nest(20_000))).toBe(true);
});

test('the key string of a list is a stored format', () => {
  expect(keyString(ValueList.of(2, { a: 'x' }, 1))).toBe('ValueList([2,{"a":"x"},1])');
});

test('a mismatch report goes by index, and skips what is shared', () => {
  const expected = listOf(50_000).map((n) => ({ n }));
  const actual = expected.insert(10, 'extra').delete(20_001).set(40_000, { n: 0 });
  let found;
  expect(
    comparisonsIn(() => (found = differences({ rows: actual.push(0) }, { rows: expected }))),
  ).toBeLessThan(5000);
  expect(found.map(({ path, kind }) => `${kind} ${path}`)).toEqual([
    'unexpected rows.get(10)',
    'missing rows.get(20000)',
    'changed rows.get(40000).n',
    'unexpected rows.get(50000)',
  ]);
  const zeros = ValueList.from(new Array(500).fill(0));
  expect(differences(zeros, zeros.shift().push(0))).toEqual([]);
});

test('the Redux check names an item at fault by its index', () => {
  const fault = () => {};
  const list = listOf(3000).set(2500, fault);
  // A long list is checked over several actions.
  const reports = range(20).flatMap(() => serializableCheck.getEntries(list));
  expect(reports[0]).toEqual(['get(2500)', fault]);
  expect(serializableCheck.getEntries(list.unshift(0))).toEqual([['get(2501)', fault]]);
});
