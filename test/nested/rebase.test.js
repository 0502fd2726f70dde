import { describe, expect, test } from 'vitest';
import { ValueMap } from 'equimap';
import { deleteIn, rebase, setIn, toPlain } from 'equimap/nested';
import { OrderedMap } from 'equimap/ordered';
import { UndoHistory } from 'equimap/store';
import { SEQUENCES } from './support.js';

const historyOf = (first, ...rest) =>
  rest.reduce((history, state) => history.push(state), UndoHistory.of(first));
const statesOf = ({ past, present, future }) => toPlain([...past, present, ...future]);

test("undo and redo keep the other side's edit", () => {
  const history = historyOf(
    { ours: 0, theirs: 0 },
    { ours: 1, theirs: 0 },
    { ours: 2, theirs: 0 },
  ).undo();
  const next = { ours: 1, theirs: 9 };
  const rebased = rebase(history, next);
  expect(rebased.present).toBe(next);
  expect([rebased.undoCount, rebased.redoCount]).toEqual([1, 1]);
  expect(statesOf(rebased)).toEqual([0, 1, 2].map((ours) => ({ ours, theirs: 9 })));
});

test('the outside edit wins in every state, and emptied steps stay', () => {
  const history = UndoHistory.from({ past: [{}, { n: 1 }], present: { n: 2 }, limit: 5 });
  const rebased = rebase(history, { n: 9 });
  expect([statesOf(rebased), rebased.limit]).toEqual([[{ n: 9 }, { n: 9 }, { n: 9 }], 5]);
  expect(statesOf(rebase(history, {}))).toEqual([{}, {}, {}]);
});

test('an edit under a record that a state lacks is skipped there', () => {
  const empty = ValueMap.empty();
  const history = historyOf(
    empty,
    empty.set('a', null),
    empty.set('a', { n: 0 }),
    empty.set('a', { n: 1 }),
  );
  const edited = rebase(history, setIn(history.present, ['a', 'm'], 9));
  expect(statesOf(edited)).toEqual([{}, { a: null }, { a: { n: 0, m: 9 } }, { a: { n: 1, m: 9 } }]);
  expect(edited.past[0]).toBe(empty);
  expect(statesOf(rebase(history, deleteIn(history.present, ['a'])))).toEqual([{}, {}, {}, {}]);
});

describe.each(Object.entries(SEQUENCES))('%s', (_, make) => {
  const [a, b, c, d] = [...'abcd'].map((id) => ({ id }));
  const ours = { id: 'a', ours: 1 };
  // We add a, move it to the end, and edit it.
  const history = historyOf(
    ...[
      [b, c],
      [a, b, c],
      [b, c, a],
      [b, c, ours],
    ].map(make),
  );
  const after = (next) => statesOf(rebase(history, make(next))).slice(0, -1);

  test('an edit follows its item through our moves', () => {
    const theirs = { id: 'a', theirs: 1 };
    expect(after([b, c, { ...ours, ...theirs }])).toEqual([
      [b, c],
      [theirs, b, c],
      [b, c, theirs],
    ]);
  });

  test('a deletion takes the item from wherever it is', () => {
    expect(after([b, c])).toEqual([
      [b, c],
      [b, c],
      [b, c],
    ]);
  });

  test("a move takes each state's own version of the item", () => {
    expect(after([ours, b, c])).toEqual([
      [b, c],
      [a, b, c],
      [a, b, c],
    ]);
  });

  test('an insertion keeps its neighbours', () => {
    expect(after([b, d, c, ours])).toEqual([
      [b, d, c],
      [a, b, d, c],
      [b, d, c, a],
    ]);
  });
});

test('no edit gives the same history, and what is no history is refused', () => {
  const history = historyOf({ n: 0 }, { n: 1 });
  expect(rebase(history, history.present)).toBe(history);
  expect(() => rebase({ present: 1 }, 2)).toThrow('rebase takes an UndoHistory, but got an object');
});

test('an edit to a record is skipped in a state that has another in that field', () => {
  const first = { open: { id: 1, title: 'Plan', done: false } };
  const history = UndoHistory.of(first).push({ open: { id: 2, title: 'Build', done: false } });
  expect(rebase(history, setIn(history.present, ['open', 'done'], true)).past).toEqual([first]);

  const third = { open: { id: 3, title: 'Build', done: true } };
  expect(rebase(history, third).past).toEqual([third]);
  expect(rebase(UndoHistory.of({}).push(history.present), third).past).toEqual([{}]);
});

test('a new order of an ordered collection leaves our steps in it to undo', () => {
  const first = OrderedMap.from(Object.entries({ a: 1, b: 1 }));
  const next = OrderedMap.from(Object.entries({ b: 1, a: 2 }));
  const { past } = rebase(UndoHistory.of(first).push(first.set('a', 2)), next);
  expect([...past[0]].join(' ')).toBe('b,1 a,1');
});
