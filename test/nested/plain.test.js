import { describe, expect, test } from 'vitest';
import { equals, ValueMap, ValueSet } from 'equimap';
import { ValueList } from 'equimap/list';
import { freezeDeep, mergeDeep, toPlain } from 'equimap/nested';
import { SortedSet } from 'equimap/sorted';
import { UndoHistory } from 'equimap/store';
import { nest, SEQUENCES, SETS, TABLES } from './support.js';

class Point {
  x = 1;
}

describe('mergeDeep', () => {
  test.each(Object.entries(TABLES))(
    'merges any table into a %s, which keeps its class',
    (_, make) => {
      const root = make([['a', { n: 1, m: 1 }]]);
      for (const other of Object.values(TABLES)) {
        const merged = mergeDeep(
          root,
          other([
            ['a', { n: 2, m: undefined }],
            ['b', null],
          ]),
        );
        expect(
          equals(
            merged,
            make([
              ['a', { n: 2, m: 1 }],
              ['b', null],
            ]),
          ),
        ).toBe(true);
      }
    },
  );

  test.each(Object.entries(SEQUENCES))('%s: replaces the items, or appends to them', (_, make) => {
    const root = { items: make([1, 2]) };
    for (const other of Object.values(SEQUENCES)) {
      const partial = { items: other([3]) };
      expect(equals(mergeDeep(root, partial).items, make([3]))).toBe(true);
      expect(equals(mergeDeep(root, partial, { lists: 'append' }).items, make([1, 2, 3]))).toBe(
        true,
      );
      expect(mergeDeep(root, { items: other([1, 2]) })).toBe(root);
      expect(mergeDeep(root, { items: other([]) }, { lists: 'append' })).toBe(root);
    }
  });

  test.each(Object.entries(SETS))('adds members to a %s', (_, make) => {
    expect(equals(mergeDeep(make([1, 2]), new Set([1, 3])), make([1, 2, 3]))).toBe(true);
    expect(equals(mergeDeep(make([1, 2]), [3]), make([1, 2, 3]))).toBe(true);
  });

  test('returns the root if all is equal, and goes through a history', () => {
    const root = { at: new Date(0), history: UndoHistory.of({ n: 1, m: 1 }) };
    expect(mergeDeep(root, { at: new Date(0), history: { present: { n: 1 } } })).toBe(root);
    expect(mergeDeep(root, { history: { present: { n: 2 } } }).history.present).toEqual({
      n: 2,
      m: 1,
    });
  });

  test('takes __proto__ and constructor as data', () => {
    const text = '{"a":{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}}}}';
    const merged = mergeDeep({ a: {} }, JSON.parse(text));
    expect(JSON.stringify(toPlain(mergeDeep(merged, JSON.parse(text))))).toBe(text);
    expect([merged.a.polluted, {}.polluted]).toEqual([undefined, undefined]);
  });

  test('names what cannot be merged', () => {
    expect(() => mergeDeep({ at: new Point() }, { at: { x: 2 } })).toThrow(
      'root.at is an instance of Point',
    );
    expect(() => mergeDeep({}, undefined)).toThrow('undefined cannot be merged into it');
    expect(() => mergeDeep({}, ValueMap.from([[{ x: 1 }, 1]]))).toThrow('cannot name a field');
    expect(() => mergeDeep({}, {}, { lists: 'concat' })).toThrow('"replace" or "append"');
  });
});

test('toPlain makes objects and arrays of every kind', () => {
  const point = new Point();
  const state = {
    names: ValueMap.from([['__proto__', ValueList.of(SortedSet.of(2, 1))]]),
    cells: ValueMap.from([[ValueSet.of(1), new Map([['at', new Date(0)]])]]),
    mixed: new Map([
      [1, 'number'],
      ['1', new Set([point])],
    ]),
    history: UndoHistory.of(ValueList.of(1), { limit: 3 }).push(ValueList.empty()),
  };
  const plain = toPlain(state);
  expect(plain).toStrictEqual({
    names: { ['__proto__']: [[1, 2]] },
    cells: [[[1], { at: new Date(0) }]],
    mixed: [
      [1, 'number'],
      ['1', [point]],
    ],
    history: { past: [[1]], present: [], future: [], limit: 3 },
  });
  expect(plain.mixed[1][1][0]).toBe(point);
});

describe('freezeDeep', () => {
  const holders = {
    ...Object.fromEntries(
      Object.entries(TABLES).map(([name, make]) => [name, (part) => make([['a', part]])]),
    ),
    array: (part) => [part],
    ValueList: (part) => ValueList.from(Array(500).fill(0)).insert(250, part),
    Set: (part) => new Set([part]),
    'frozen object': (part) => Object.freeze({ part }),
    'past state': (part) => UndoHistory.of(part).push(0),
  };

  test.each(Object.entries(holders))('makes a mutation inside a %s throw', (_, hold) => {
    const record = { tags: [] };
    const state = hold(record);
    expect(freezeDeep(state)).toBe(state);
    expect(() => (record.n = 1)).toThrow(TypeError);
    expect(() => record.tags.push(1)).toThrow(TypeError);
  });

  test('stops the methods of a Map and a Set, which stay equal to others', () => {
    const { map, set } = freezeDeep({ map: new Map([[1, 2]]), set: new Set([1]) });
    for (const write of [
      () => map.set(1, 3),
      () => map.clear(),
      () => set.add(2),
      () => set.delete(1),
    ]) {
      expect(write).toThrow('frozen by freezeDeep');
    }
    expect([map, set]).toStrictEqual([new Map([[1, 2]]), new Set([1])]);
  });

  test('leaves class instances and bytes alone', () => {
    expect(freezeDeep([new Point(), new Uint8Array(1)]).filter(Object.isFrozen)).toEqual([]);
  });

  test('takes a cycle and any depth', () => {
    const bottom = {};
    bottom.top = nest(20_000, (part) => [part], bottom);
    freezeDeep(bottom.top);
    expect(Object.isFrozen(bottom)).toBe(true);
  });
});

test('mergeDeep puts no container of another shape in the place of a collection', () => {
  const root = { map: ValueMap.from([[1, 'a']]), list: ValueList.of(1), set: new Set([1]) };
  for (const partial of [
    { map: [[2, 'b']] },
    { list: { 0: 2 } },
    { list: new Set() },
    { set: {} },
  ]) {
    expect(() => mergeDeep(root, partial)).toThrow(
      expect.objectContaining({ name: 'PathError', path: Object.keys(partial) }),
    );
  }
  expect(mergeDeep(root, { map: null }).map).toBe(null);
  expect(mergeDeep({ a: [1], b: {} }, { a: {}, b: [1] })).toEqual({ a: {}, b: [1] });
});
