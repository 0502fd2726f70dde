// "Differences from Immutable.js" in docs/reference/collections.md: a test for each row, with what
// Immutable.js gives, what equimap gives, and the way to the same result.
import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { ValueList } from 'equimap/list';
import { getIn, hasIn, mergeDeep, setIn, updateIn } from 'equimap/nested';
import { OrderedMap } from 'equimap/ordered';
import * as Immutable from 'immutable';
import { expect, test } from 'vitest';

const pairs = Object.entries({ a: 1, b: 2 });
const [theirMap, map] = [Immutable.OrderedMap(pairs), OrderedMap.from(pairs)];
const [theirList, list] = [Immutable.List.of(1, 2), ValueList.of(1, 2)];

test('a map takes a fallback in getOr, and not in get', () => {
  expect(theirMap.get('z', 9)).toBe(9);
  expect(map.get('z', 9)).toBeUndefined();
  expect(map.getOr('z', 9)).toBe(9);
});

test('get of a list, first and last take no fallback', () => {
  const read = (items) => [items.get(5, 9), items.clear().first(9), items.clear().last(9)];
  expect(read(theirList)).toEqual([9, 9, 9]);
  expect(read(list)).toEqual([undefined, undefined, undefined]);
});

test('getIn takes no fallback, and ?? replaces a stored null where hasIn keeps it', () => {
  const root = { stored: null };
  const read = (get) => [get(['absent']), get(['stored'])];
  expect(read((path) => Immutable.getIn(root, path, 9))).toEqual([9, null]);
  expect(read((path) => getIn(root, path, 9))).toEqual([undefined, null]);
  expect(read((path) => getIn(root, path) ?? 9)).toEqual([9, 9]);
  expect(read((path) => (hasIn(root, path) ? getIn(root, path) : 9))).toEqual([9, null]);
});

test('update stores the fallback or undefined under an absent key, and modify does not', () => {
  const same = (value) => value;
  const stores = (m) => [m.update('z', 0, same).has('z'), m.update('z', same).has('z')];
  expect(stores(theirMap)).toEqual([false, false]);
  expect(stores(map)).toEqual([true, true]);
  expect(map.modify('z', same)).toBe(map);
});

test('find, first and last of a map give entries', () => {
  const read = (m) => [m.find((value) => value > 1), m.first(), m.last()];
  expect(read(theirMap)).toEqual([2, 1, 2]);
  expect(read(map)).toEqual([pairs[1], pairs[0], pairs[1]]);
});

test('toJSON of a map gives pairs', () => {
  expect(theirMap.toJSON()).toEqual({ a: 1, b: 2 });
  expect(map.toJSON()).toEqual(pairs);
  expect(Object.fromEntries(map)).toEqual(theirMap.toJSON());
});

test('false stops every, and does not stop forEach', () => {
  function visits(collection, method) {
    let count = 0;
    collection[method](() => ++count < 0);
    return count;
  }
  expect(visits(theirMap, 'forEach')).toBe(1);
  expect(visits(map, 'forEach')).toBe(2);
  expect(visits(map, 'every')).toBe(1);
});

test('union takes one argument', () => {
  expect(Immutable.Set.of(1).union([2], [3]).size).toBe(3);
  expect(ValueSet.of(1).union([2], [3]).size).toBe(2);
  expect(ValueSet.of(1).union([2]).union([3]).size).toBe(3);
});

test('only OrderedMap.groupBy keeps the order of the items', () => {
  const letters = [...'thequickbrownfx'];
  const self = (letter) => letter;
  expect([...Immutable.List(letters).groupBy(self).keys()]).toEqual(letters);
  expect([...ValueMap.groupBy(letters, self).keys()]).not.toEqual(letters);
  expect([...OrderedMap.groupBy(letters, self).keys()]).toEqual(letters);
});

test('a negative index counts from the end in at, and not in get', () => {
  expect([theirList.get(-1), list.get(-1), list.at(-1)]).toEqual([2, undefined, 2]);
});

test.each([
  ['set', -1, [1, 9]],
  ['set', 2, [1, 2, 9]],
  ['insert', -1, [1, 9, 2]],
  ['insert', 5, [1, 2, 9]],
  ['delete', -1, [1]],
  ['delete', 5, [1, 2]],
])('%s at %i is out of range', (method, index, theirs) => {
  expect([...theirList[method](index, 9)]).toEqual(theirs);
  expect(() => list[method](index, 9)).toThrow(RangeError);
});

test('concat spreads a string', () => {
  expect([...theirList.concat('ab')]).toEqual([1, 2, 'ab']);
  expect([...list.concat('ab')]).toEqual([1, 2, 'a', 'b']);
  expect([...list.push('ab')]).toEqual([1, 2, 'ab']);
});

test('sort puts undefined first, unless a strategy says otherwise', () => {
  const items = [3, undefined, 1];
  const nullsLast = Eq.nullable(Eq.structural, { nulls: 'last' });
  expect([...Immutable.List(items).sort()]).toEqual([1, 3, undefined]);
  expect([...ValueList.from(items).sort()]).toEqual([undefined, 1, 3]);
  expect([...ValueList.from(items).sort(nullsLast)]).toEqual([1, 3, undefined]);
});

test.each([
  [-1, 2, [1, 9]],
  ['0', 1, [9, 2]],
])('%j is no step into a list', (step, item, written) => {
  expect(theirList.getIn([step])).toBe(item);
  expect([...theirList.setIn([step], 9)]).toEqual(written);
  expect([getIn(list, [step]), hasIn(list, [step])]).toEqual([undefined, false]);
  expect(() => setIn(list, [step], 9)).toThrow('whole number');
});

test('setIn and updateIn create no earlier step', () => {
  const path = ['a', 'b'];
  const pathError = expect.objectContaining({ name: 'PathError' });
  expect(Immutable.setIn({}, path, 1)).toEqual({ a: { b: 1 } });
  expect(Immutable.updateIn({}, path, () => 1)).toEqual({ a: { b: 1 } });
  expect(() => setIn({}, path, 1)).toThrow(pathError);
  expect(() => updateIn({}, path, () => 1)).toThrow(pathError);
  expect(setIn(setIn({}, ['a'], {}), path, 1)).toEqual({ a: { b: 1 } });
});

test.each([null, 5])('getIn and hasIn refuse a path through %j', (a) => {
  const path = ['a', 'b'];
  const pathError = expect.objectContaining({ name: 'PathError' });
  expect([Immutable.getIn({ a }, path), Immutable.hasIn({ a }, path)]).toEqual([undefined, false]);
  expect(() => getIn({ a }, path)).toThrow(pathError);
  expect(() => hasIn({ a }, path)).toThrow(pathError);
});

test('mergeDeep replaces a list, unless told to append', () => {
  expect([...Immutable.mergeDeep({ a: theirList }, { a: theirList }).a]).toEqual([1, 2, 1, 2]);
  const other = { a: ValueList.of(3) };
  expect([...mergeDeep({ a: list }, other).a]).toEqual([3]);
  expect([...mergeDeep({ a: list }, other, { lists: 'append' }).a]).toEqual([1, 2, 3]);
});

test('mergeDeep skips a field that is undefined', () => {
  expect(Immutable.mergeDeep({ a: 1 }, { a: undefined })).toStrictEqual({ a: undefined });
  expect(mergeDeep({ a: 1 }, { a: undefined })).toStrictEqual({ a: 1 });
  expect(setIn({ a: 1 }, ['a'], undefined)).toStrictEqual({ a: undefined });
});
