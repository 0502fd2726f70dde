import { expect, test } from 'vitest';
import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { getIn, reconcile, setIn } from 'equimap/nested';
import { OrderedMap } from 'equimap/ordered';
import { UndoHistory } from 'equimap/store';
import { copyOf, SEQUENCES, TABLES, times } from './support.js';

test.each(Object.entries(TABLES))('in a %s only what changed is new', (_, make) => {
  const old = make(times(5, (i) => [`k${i}`, { n: i, owner: { since: new Date(i) } }]));
  const result = reconcile(old, copyOf(setIn(old, ['k1', 'n'], -1)));
  expect(getIn(result, ['k1', 'n'])).toBe(-1);
  expect(getIn(result, ['k1', 'owner'])).toBe(getIn(old, ['k1', 'owner']));
  expect(getIn(result, ['k2'])).toBe(getIn(old, ['k2']));
});

test.each(Object.entries(SEQUENCES))('%s: items are found wherever they went', (_, make) => {
  for (const name of ['id', 'title']) {
    const rows = times(60, (i) => ({ [name]: i, tags: [i] }));
    const shuffled = rows.map((_, i) => rows[(i * 7) % rows.length]);
    for (const moved of [rows, rows.toReversed(), shuffled]) {
      const result = [...reconcile(make(rows), copyOf(make([{ [name]: 'new' }, ...moved])))];
      expect(result.slice(1).filter((row, i) => row !== moved[i])).toEqual([]);
    }
  }
});

test('an item that moved and changed keeps its unchanged parts', () => {
  const old = times(3, (id) => ({ id, n: 0, tags: [id] }));
  const result = reconcile(old, copyOf([old[1], old[2], { ...old[0], n: 1 }]));
  expect(result[2].n).toBe(1);
  expect(result[2].tags).toBe(old[0].tags);
});

test.each([Map, OrderedMap])('a new order is taken, with the old values', (type) => {
  const make = TABLES[type.name];
  const old = make([
    ['a', {}],
    ['b', {}],
  ]);
  const result = reconcile(
    old,
    make([
      ['b', {}],
      ['a', {}],
    ]),
  );
  expect([...result.keys()]).toEqual(['b', 'a']);
  expect(result.get('a')).toBe(old.get('a'));
});

test('a key that changed in a way that its strategy ignores is taken too', () => {
  const byId = Eq.by((user) => user.id, Eq.number);
  const old = ValueSet.from([{ id: 1, name: 'Ann' }], byId);
  expect([...reconcile(old, ValueSet.from([{ id: 1, name: 'Anne' }], byId))]).toEqual([
    { id: 1, name: 'Anne' },
  ]);
  const names = (name) => ValueMap.from([[name, 1]], Eq.caseInsensitive);
  expect([...reconcile(names('ann'), names('Ann')).keys()]).toEqual(['Ann']);
});

test('a history keeps its present where that is equal', () => {
  const old = UndoHistory.of({ n: 1 });
  const result = reconcile(old, UndoHistory.of({ n: 0 }).push({ n: 1 }));
  expect(result.present).toBe(old.present);
  expect(result.past).toEqual([{ n: 0 }]);
});

test('with nothing to share, the result is the fresh value', () => {
  const fresh = { a: { n: 1 } };
  expect(reconcile(undefined, fresh)).toBe(fresh);
  expect(reconcile({ a: { n: 2 } }, fresh)).toBe(fresh);
});

test.each([
  ['a Set', (ids) => new Set(ids), (set) => [...set]],
  [
    'a Map in a record',
    (ids) => ({ by: new Map(ids.map((id) => [id, 0])) }),
    ({ by }) => [...by.keys()],
  ],
  ['a Set in a ValueMap', (ids) => ValueMap.from([[0, new Set(ids)]]), (map) => [...map.get(0)]],
  [
    'a Set in a Map with object keys',
    (ids) => new Map([[{}, new Set(ids)]]),
    (map) => [...[...map.values()][0]],
  ],
])('%s has the fresh order among items that are otherwise equal', (_, make, read) => {
  const old = [make([1, 2]), make([3, 4])];
  const result = reconcile(old, [make([2, 1]), make([3, 4]), make([5])]);
  expect(result.map(read)).toEqual([[2, 1], [3, 4], [5]]);
  expect(result[1]).toBe(old[1]);
  expect(reconcile(old, [make([2, 1]), make([4, 3])]).map(read)).toEqual([
    [2, 1],
    [4, 3],
  ]);
});
