import { expect, test } from 'vitest';
import { equals, ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { ValueList } from 'equimap/list';
import { diffDeep, freezeDeep, invertDeep, patchDeep, PathError, setIn } from 'equimap/nested';
import { OrderedMap, OrderedSet } from 'equimap/ordered';
import { UndoHistory } from 'equimap/store';
import { copyOf, SEQUENCES, times } from './support.js';

test('each change lies at the deepest path that describes it', () => {
  const before = {
    cards: ValueMap.from([[{ id: 1 }, { title: 'a', note: '', tags: ValueSet.of('x') }]]),
  };
  const after = {
    cards: before.cards.set({ id: 1 }, { title: 'b', tags: ValueSet.of('y'), due: 3 }),
  };
  const card = ['cards', { id: 1 }];
  expect(diffDeep(before, after)).toStrictEqual([
    { kind: 'changed', path: [...card, 'title'], before: 'a', after: 'b' },
    { kind: 'removed', path: [...card, 'note'], before: '' },
    { kind: 'removed', path: [...card, 'tags', 'x'] },
    { kind: 'added', path: [...card, 'tags', 'y'] },
    { kind: 'added', path: [...card, 'due'], after: 3 },
  ]);
});

test.each(Object.entries(SEQUENCES))('%s changes by splices, and inside its items', (_, make) => {
  const before = make(['a', 'b', { n: 1, m: 1 }]);
  const after = make(['x', 'y', 'a', { n: 2, m: 1 }, 'z']);
  expect(diffDeep(before, after)).toStrictEqual([
    { kind: 'spliced', path: [], index: 0, before: [], after: ['x', 'y'] },
    { kind: 'spliced', path: [], index: 3, before: ['b'], after: [] },
    { kind: 'changed', path: [3, 'n'], before: 1, after: 2 },
    { kind: 'spliced', path: [], index: 4, before: [], after: ['z'] },
  ]);
});

test("1 and '1' stay apart as keys of one map", () => {
  const before = ValueMap.from([
    [1, 'number'],
    ['1', 'string'],
  ]);
  const after = before.set(1, 'changed').delete('1');
  const changes = copyOf(diffDeep(before, after));
  expect(patchDeep(before, changes).equals(after)).toBe(true);
  expect(patchDeep(after, invertDeep(changes)).equals(before)).toBe(true);
});

test('deleting children and then their parent inverts to the original', () => {
  const states = [{ parent: { a: 1, b: 2 } }, { parent: {} }, {}];
  const changes = [...diffDeep(states[0], states[1]), ...diffDeep(states[1], states[2])];
  expect(patchDeep(states[2], invertDeep(changes))).toEqual(states[0]);
});

test('an ordered collection changes key by key, and an inverse puts keys back in place', () => {
  const before = OrderedMap.from(times(100, (i) => [i, i]));
  const after = before.deleteAll([0, 40, 41, 99]).set(7, 'seven').set('z', 0).set('a', 0);
  const changes = diffDeep(before, after);
  expect(changes.map(({ kind, path, index }) => [kind, ...path, index])).toEqual([
    ...[99, 41, 40, 0].map((key) => ['removed', key, key]),
    ['changed', 7, undefined],
    ['added', 'z', undefined],
    ['added', 'a', undefined],
  ]);
  expect([...patchDeep(after, invertDeep(changes))]).toEqual([...before]);
});

test.each([
  ['a new order', OrderedSet.of(1, 2, 3), OrderedSet.of(1, 2, 3).delete(1).add(1)],
  ['a new key that is not last', OrderedSet.of(1, 3), OrderedSet.of(1, 2, 3)],
  ['another class', [1], ValueList.of(1)],
  ['another strategy', ValueSet.of('a'), ValueSet.from(['a'], Eq.string)],
  ['a step in a history', UndoHistory.of(1), UndoHistory.of(1).push(2)],
  ['an object in a native Set', new Set(), new Set([{}])],
  ['a date', new Date(0), new Date(1)],
])('%s is one change', (_, before, after) => {
  expect(diffDeep(before, after)).toEqual([{ kind: 'changed', path: [], before, after }]);
});

test("a history's present changes like any value", () => {
  const before = UndoHistory.of({ n: 0 }).push({ n: 1 });
  expect(diffDeep(before, before.replace({ n: 2 }))).toEqual([
    { kind: 'changed', path: ['present', 'n'], before: 1, after: 2 },
  ]);
});

const root = freezeDeep({ a: { n: 1 }, list: [1, 2], none: null });
const splice = (path, index, before) => ({ kind: 'spliced', path, index, before, after: [] });

test.each([
  [
    { kind: 'added', path: ['a', 'n'], after: 2 },
    'root.a.n cannot be added, as it is there already',
  ],
  [{ kind: 'removed', path: ['a', 'm'] }, 'root.a.m cannot be removed, as it is missing'],
  [
    { kind: 'changed', path: ['a', 'n'], before: 5, after: 2 },
    'root.a.n is 1, but the change expects 5',
  ],
  [{ kind: 'changed', path: ['a', 'n'] }, 'root.a.n cannot be changed with no "after"'],
  [{ kind: 'added', path: ['b', 'n'], after: 1 }, 'root.b is missing'],
  [{ kind: 'added', path: ['none', 'n'], after: 1 }, 'root.none is null'],
  [{ kind: 'added', path: ['list', 3], after: 1 }, 'root.list[3] is out of range'],
  [{ kind: 'added', path: ['__proto__', 'polluted'], after: 1 }, 'root.__proto__ is missing'],
  [{ kind: 'removed', path: [] }, 'root cannot be removed'],
  [splice(['list'], 1, [2, 3]), 'root.list has 2 items, but a splice needs 3'],
  [splice(['list'], 0, [1, 3]), 'root.list[1] is 2, but the change expects 3'],
  [splice(['a'], 0, []), 'root.a is an object, not an array or a list'],
  [splice(['none'], 0, []), 'root.none is null, not an array or a list'],
])('a change that does not fit is an error with its path: %#', (change, message) => {
  const run = () => patchDeep(root, [{ kind: 'added', path: ['a', 'first'], after: 0 }, change]);
  expect(run).toThrow(message);
  expect(run).toThrow(PathError);
});

test('without checkBefore the last writer wins', () => {
  const changes = [
    { kind: 'changed', path: ['a', 'n'], before: 5, after: 2 },
    splice(['list'], 0, [9]),
  ];
  expect(patchDeep(root, changes, { checkBefore: false })).toEqual({
    a: { n: 2 },
    list: [2],
    none: null,
  });
});

test.each([
  [undefined, 'Expected the changes that diffDeep returns'],
  [[null], 'Change 0 is null without a kind'],
  [[{ op: 'add', path: '/a' }], 'without a kind'],
  [[{ kind: 'added', key: 'a', after: 1 }], 'without an array as its path'],
  [[splice([], -1, [])], 'without a whole number'],
  [[splice([], 0, 1)], 'without arrays'],
])('what is no list of changes is refused: %j', (changes, message) => {
  expect(() => patchDeep(root, changes)).toThrow(message);
  expect(() => invertDeep(changes)).toThrow(message);
});

test('changes apply in order, under any spelling of a key', () => {
  const before = ValueMap.from([['a', [1]]], Eq.caseInsensitive);
  const changes = [
    { kind: 'added', path: ['a', 0], after: 0 },
    { kind: 'removed', path: ['A', 1] },
    { kind: 'added', path: ['b'], after: [] },
    { kind: 'added', path: ['a', 1], after: 2 },
  ];
  const after = patchDeep(before, changes);
  expect(after.get('a')).toEqual([0, 2]);
  expect(equals(patchDeep(after, invertDeep(changes.slice(2))), setIn(before, ['a'], [0]))).toBe(
    true,
  );
  expect(patchDeep(before, [])).toBe(before);
});
