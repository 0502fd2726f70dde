import { produce as immer } from 'immer';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { equals, ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { deleteIn, getIn, hasIn, mergeDeep, PathError, setIn, updateIn } from 'equimap/nested';
import { OrderedSet } from 'equimap/ordered';
import { UndoHistory } from 'equimap/store';
import { nest, SEQUENCES, SETS, TABLES } from './support.js';

test('an empty path reads or replaces the root', () => {
  const root = { a: 1 };
  expect(getIn(root, [])).toBe(root);
  expect(hasIn(root, [])).toBe(true);
  expect(setIn(root, [], 2)).toBe(2);
  expect(updateIn(1, [], (n) => n + 1)).toBe(2);
  expect(() => deleteIn(root, [])).toThrow('root cannot be removed');
});

describe.each(Object.entries(TABLES))('in a %s', (_, make) => {
  const root = {
    table: make([
      ['a', { n: 1 }],
      ['u', undefined],
    ]),
    other: {},
  };

  test('a write changes its path and shares the rest', () => {
    const next = updateIn(root, ['table', 'a', 'n'], (n) => n + 1);
    expect(
      equals(
        next.table,
        make([
          ['a', { n: 2 }],
          ['u', undefined],
        ]),
      ),
    ).toBe(true);
    expect(next.other).toBe(root.other);
    expect(getIn(root, ['table', 'a', 'n'])).toBe(1);
  });

  test('a missing last step is created', () => {
    expect(getIn(setIn(root, ['table', 'b'], 5), ['table', 'b'])).toBe(5);
    expect(
      getIn(
        updateIn(root, ['table', 'b'], (old) => [old]),
        ['table', 'b'],
      ),
    ).toEqual([undefined]);
    expect(hasIn(setIn(root, ['table', 'b'], undefined), ['table', 'b'])).toBe(true);
  });

  test('a missing earlier step is an error only for setIn and updateIn', () => {
    for (const step of ['b', 'u']) {
      const path = ['table', step, 'n'];
      const message = `root.table.${step} is missing, so the path cannot go on to root.table.${step}.n`;
      expect(() => setIn(root, path, 1)).toThrow(message);
      expect(() => updateIn(root, path, () => 1)).toThrow(message);
      expect([getIn(root, path), hasIn(root, path)]).toEqual([undefined, false]);
      expect(deleteIn(root, path)).toBe(root);
    }
  });

  test('an update that changes nothing returns the root', () => {
    expect(updateIn(root, ['table', 'a'], (old) => old)).toBe(root);
    expect(updateIn(root, ['table', 'b'], (old) => old)).toBe(root);
    expect(deleteIn(root, ['table', 'b'])).toBe(root);
  });

  test('an entry that holds undefined is there until it is deleted', () => {
    expect(hasIn(root, ['table', 'u'])).toBe(true);
    expect(equals(deleteIn(root, ['table', 'u']).table, make([['a', { n: 1 }]]))).toBe(true);
  });
});

describe.each(Object.entries(SEQUENCES))('%s', (_, make) => {
  const root = make(['a', 'b']);

  test('the index after the last appends, and a deletion closes the gap', () => {
    expect(equals(setIn(root, [2], 'c'), make(['a', 'b', 'c']))).toBe(true);
    expect(equals(deleteIn(root, [0]), make(['b']))).toBe(true);
  });

  test.each([3, -1, 0.5, NaN, '0', 'length', '__proto__'])('%j is no index', (step) => {
    expect(hasIn(root, [step])).toBe(false);
    expect(deleteIn(root, [step])).toBe(root);
    expect(() => setIn(root, [step], 'x')).toThrow(
      typeof step === 'number' ? 'is out of range' : 'does not end in a number',
    );
  });
});

describe.each(Object.entries(SETS))('in a %s', (_, make) => {
  const root = { tags: make(['a', 'b']) };

  test('a member is a step to itself', () => {
    expect(getIn(root, ['tags', 'a'])).toBe('a');
    expect([...deleteIn(root, ['tags', 'a']).tags]).toEqual(['b']);
    expect(setIn(root, ['tags', 'a'], 'a')).toBe(root);
    expect([...setIn(root, ['tags', 'c'], 'c').tags].sort()).toEqual(['a', 'b', 'c']);
    expect([...updateIn(root, ['tags', 'a'], (tag) => `${tag}!`).tags].sort()).toEqual(['a!', 'b']);
    expect(() => setIn(root, ['tags', 'c'], true)).toThrow('root.tags.c is not in its set');
  });
});

test("keys go by their collection's strategy", () => {
  const root = { cells: ValueMap.from([[{ x: 1, y: 2 }, { n: 1 }]]) };
  expect(
    getIn(setIn(root, ['cells', { y: 2, x: 1 }, 'n'], 2), ['cells', { x: 1, y: 2 }, 'n']),
  ).toBe(2);
  const users = ValueSet.from(
    [{ id: 1, name: 'Ann' }],
    Eq.by((user) => user.id),
  );
  expect([...setIn(users, [{ id: 1 }, 'name'], 'Anne')]).toEqual([{ id: 1, name: 'Anne' }]);
  const points = ValueSet.of({ x: 1 });
  expect(setIn(points, [{ x: 1 }], { x: 1 })).toBe(points);
});

test("a write through a history's present takes no step", () => {
  const history = UndoHistory.of({ n: 1 }).push({ n: 2 });
  const next = setIn(history, ['present', 'n'], 3);
  expect([next.past, next.present]).toEqual([[{ n: 1 }], { n: 3 }]);
  expect(() => setIn(history, ['past'], [])).toThrow("by 'present' only");
  expect(() => deleteIn(history, ['present'])).toThrow('root.present cannot be removed');
});

class Point {
  x = 1;
}

test.each([
  [null, 'null'],
  [5, '5'],
  ['text', '"text"'],
  [new Point(), 'an instance of Point'],
  [new Date(0), 'an instance of Date'],
  [Point, 'a function'],
  [ValueMap.empty().toDraft(), 'an instance of MapDraft'],
])('a path through %# is an error with the path', (value, described) => {
  const root = ValueMap.from([[{ id: 7 }, [value]]]);
  for (const operation of [getIn, hasIn, setIn, updateIn, deleteIn]) {
    const run = () => operation(root, [{ id: 7 }, 0, 'x'], () => 1);
    expect(run).toThrow(PathError);
    expect(run).toThrow(`root[{"id":7}][0] is ${described}, so the path cannot go on`);
    expect(run).toThrow(expect.objectContaining({ path: [{ id: 7 }, 0] }));
  }
});

test('no path reaches a prototype', () => {
  for (const name of ['__proto__', 'constructor', 'toString']) {
    expect(hasIn({}, [name])).toBe(false);
    expect(() => setIn({}, [name, 'prototype', 'polluted'], 1)).toThrow('is missing');
    const next = setIn(setIn({}, [name], {}), [name, 'polluted'], 1);
    expect(Object.getPrototypeOf(next)).toBe(Object.prototype);
    expect(Object.entries(next)).toEqual([[name, { polluted: 1 }]]);
  }
  expect(() => setIn({}, [['__proto__']], {})).toThrow('cannot name a field');
  expect({}.polluted).toBeUndefined();
});

test('a copy keeps its symbols and its prototype, from any realm', () => {
  const symbol = Symbol();
  const bare = setIn({ __proto__: null, [symbol]: 1 }, ['a'], 2);
  expect([Object.getPrototypeOf(bare), bare[symbol], bare.a]).toEqual([null, 1, 2]);
  const foreign = runInNewContext('({ rows: [new Map([[1, 2]])] })');
  expect(getIn(setIn(foreign, ['rows', 0, 1], 3), ['rows', 0, 1])).toBe(3);
});

test('wrong arguments are named', () => {
  expect(() => getIn({}, 'a.b')).toThrow('A path is an array');
  expect(() => updateIn({}, ['a'], 1)).toThrow('must be a function');
});

test('a write goes down 500 levels, and a read any number', () => {
  const deep = (depth) => [nest(depth, (a) => ({ a }), 0), Array(depth).fill('a')];
  expect(getIn(setIn(...deep(500), 1), deep(500)[1])).toBe(1);
  expect(getIn(...deep(50_000))).toBe(0);
  expect(() => setIn(...deep(501), 1)).toThrow('deeper than 500 levels');
});

test.each([
  ['Set', (members) => new Set(members)],
  ['OrderedSet', (members) => OrderedSet.from(members)],
])('a member of a %s keeps its place when it is replaced or edited', (_, setOf) => {
  const [a, b, c] = [{ n: 1 }, { n: 2 }, { n: 3 }];
  const set = setOf([a, b, c]);
  expect([...setIn(set, [a], 'x')]).toEqual(['x', b, c]);
  expect([...setIn(set, [b, 'n'], 9)]).toEqual([a, { n: 9 }, c]);
  expect([...setIn(set, [c], 'x')]).toEqual([a, b, 'x']);
  expect([...setIn(set, [a], c)]).toEqual([b, c]);
  expect([...setIn(setOf([NaN, 1]), [NaN], 0)]).toEqual([0, 1]);
});

test('the error for a subclass of Array says why it is not entered', () => {
  class Rows extends Array {}
  expect(() => setIn({ rows: Rows.of(1) }, ['rows', 0], 2)).toThrow('subclass of Array');
});

test('an Immer draft is refused below a collection, where Immer would never finish it', () => {
  const state = { posts: ValueMap.from([[1, { tags: [] }]]), open: { tags: [] } };
  const next = immer({ tags: ['new'], copy: null }, (draft) => {
    const { tags } = draft;
    const writes = [
      () => setIn(state, ['posts', 1, 'tags'], tags),
      () => updateIn(state, ['posts', 1, 'tags'], () => tags),
      () => mergeDeep(state, { posts: new Map([[1, { tags }]]) }),
    ];
    for (const write of writes) expect(write).toThrow('An Immer draft cannot be stored');
    draft.copy = setIn(state.open, ['tags'], tags);
  });
  expect(next.copy).toEqual({ tags: ['new'] });
});
