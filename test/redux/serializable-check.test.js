import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { OrderedMap, OrderedSet } from 'equimap/ordered';
import { SortedMap, SortedSet } from 'equimap/sorted';
import { serializableCheck, UndoHistory } from 'equimap/store';
import { describe, expect, test } from 'vitest';

const { isSerializable, getEntries } = serializableCheck;
const colliding = Eq.custom({ equals: Object.is, hash: (n) => n % 50, snapshot: (n) => n });
const numbered = (length, valueOf) => Array.from({ length }, (_, n) => [n, valueOf(n)]);
const callback = () => {};

/** How many checks it takes until one reports something, or `undefined` if none of 500 does. */
function checksUntilReport(collection) {
  for (let checks = 1; checks <= 500; checks++) if (getEntries(collection).length) return checks;
}

test('plain data, collections and histories are serializable, and nothing else is', () => {
  const classes = [ValueMap, ValueSet, SortedMap, SortedSet, OrderedMap, OrderedSet];
  const good = [null, undefined, 1, '', true, [], {}, Object.create(null), UndoHistory.of(1)];
  const bad = [callback, 1n, Symbol(), new Date(), new Map(), ValueMap.empty().toDraft()];
  expect([...good, ...classes.map((type) => type.empty())].every(isSerializable)).toBe(true);
  expect(bad.filter(isSerializable)).toEqual([]);
});

test('plain data gives its fields, and a history its present', () => {
  expect(getEntries({ a: 1 })).toEqual([['a', 1]]);
  expect(getEntries(UndoHistory.of(1).push(2))).toEqual([['present', 2]]);
});

describe.each([
  ['ValueMap', (entries) => ValueMap.from(entries)],
  ['ValueMap with collisions', (entries) => ValueMap.from(entries, colliding)],
  ['SortedMap', (entries) => SortedMap.from(entries)],
  ['OrderedMap', (entries) => OrderedMap.from(entries)],
])('%s', (_, from) => {
  test('a bad value is reported on every check until it goes', () => {
    const map = from(numbered(100, (n) => ({ n }))).set(7, [callback]);
    expect(getEntries(map)).toEqual([['get(7)', [callback]]]);
    expect(getEntries(map)).toHaveLength(1);
    expect(getEntries(map.delete(7))).toEqual([]);
  });

  test('entries that are at fault but ignored do not hide a later one, wherever it is', () => {
    for (const place of [0, 1999]) {
      const map = from(numbered(2000, (n) => ({ at: new Date(n) }))).set(place, callback);
      for (const collection of [map, from([[1, map]])]) {
        // As Redux Toolkit goes on past a path that it was told to ignore.
        const finds = (value) =>
          value === callback || (value.size && getEntries(value).some(([, part]) => finds(part)));
        const rounds = numbered(40, () => finds(collection)).filter(([, found]) => found);
        expect(rounds.length).toBeGreaterThan(1);
        expect(getEntries(collection).length).toBeLessThan(500);
      }
    }
  });

  test('a bad value is found wherever it is in a big map', () => {
    for (const place of [0, 1234, 2999]) {
      const map = from(numbered(3000, (n) => (n === place ? callback : n)));
      expect(checksUntilReport(map)).toBeLessThan(30);
    }
  });

  test('a check reads a bounded number of entries, and then only those near a change', () => {
    let reads = 0;
    const watched = (n) =>
      Object.defineProperty({}, 'n', { enumerable: true, get: () => (reads++, n) });
    const readsOf = (map) => ((reads = 0), getEntries(map), reads);
    const map = from(numbered(5000, watched));
    const sweep = Array.from({ length: 40 }, () => readsOf(map));
    expect(Math.max(...sweep)).toBeLessThan(250);
    expect(sweep.reduce((a, b) => a + b)).toBeGreaterThanOrEqual(5000);
    expect(readsOf(map)).toBe(0);
    expect(readsOf(map.set(77, 0))).toBeLessThan(70);
    expect(checksUntilReport(map.set(4321, callback))).toBe(1);
  });

  test('a bad value is found in a big map inside others', () => {
    const inner = from(numbered(2000, (n) => (n === 1999 ? callback : n)));
    const holder = { history: UndoHistory.of(inner) };
    expect(checksUntilReport(from(numbered(40, () => holder)))).toBeDefined();
  });

  test('no depth overflows the stack', () => {
    const nest = (wrap) => Array.from({ length: 20_000 }).reduce(wrap, 0);
    expect(getEntries(from([[1, nest((next) => ({ next }))]]))).toEqual([]);
    expect(getEntries(nest((next) => from([[1, next]])))).toEqual([]);
  });

  test('a cycle is reported as a value that cannot be walked into', () => {
    const value = {};
    value.map = from([[1, value]]);
    expect(getEntries(value.map)).toEqual([['get(1)', expect.any(TypeError)]]);
  });
});

test.each([ValueSet, SortedSet, OrderedSet])(
  '$name takes built-in kinds in keys, but no identity',
  (type) => {
    const set = type.of({ day: new Date(0), id: 1n }, new Uint8Array(2));
    expect(getEntries(set)).toEqual([]);
    expect(getEntries(set.add({ callback }))).toEqual([['keys()', { callback }]]);
    expect(getEntries(set.add(new Map([[1, new Set([new Date(0)])]])))).toEqual([]);
    expect(getEntries(set.add(new Map([[1, new Set([callback])]])))).toHaveLength(1);
  },
);

test('a path spells an object key, even one that JSON cannot', () => {
  expect(getEntries(ValueMap.from([[{ row: 1 }, callback]]))[0][0]).toBe('get({"row":1})');
  expect(getEntries(ValueMap.from([[[1n], callback]]))[0][0]).toBe('get(an array of 1)');
});

test('a part that is reached twice is read once, in a key as in a value', () => {
  let graph = [];
  for (let level = 0; level < 40; level++) graph = [graph, graph];
  expect(getEntries(ValueMap.empty().set(graph, graph))).toEqual([]);
  expect(getEntries(ValueMap.empty().set(graph, callback))[0][0]).toBe('get(an array of 2)');
});
