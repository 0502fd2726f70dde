import { expect, test } from 'vitest';
import { ValueList } from 'equimap/list';
import * as Y from 'yjs';
import { client, clients, meet, send } from './support.js';

const initial = {
  rows: [{ id: 1, a: 0, b: 0 }],
  likes: 0,
  body: '',
  order: ValueList.of(...'abcd'),
};
const options = { initial, paths: { likes: 'counter', body: 'text' } };
const edit = (one, recipe) => one.update((draft) => void recipe(draft));
const pairs = () => [clients(2, options), clients(2, options).reverse()];

test('each update is one step, and a new one ends redo', () => {
  const one = client(1, options);
  expect([one.canUndo, one.canRedo]).toEqual([false, false]);
  for (let i = 0; i < 2; i++) edit(one, (draft) => [draft.likes++, (draft.body += 'x')]);
  edit(one, () => {});
  one.undo();
  expect(one.getState()).toMatchObject({ likes: 1, body: 'x' });
  expect([one.canUndo, one.canRedo]).toEqual([true, true]);
  one.redo();
  expect(one.getState()).toMatchObject({ likes: 2, body: 'xx' });
  one.undo();
  edit(one, (draft) => draft.likes++);
  expect(one.canRedo).toBe(false);
});

test('undo leaves what others have added, typed and counted', () => {
  const [a, b] = clients(2, options);
  edit(a, (draft) => [draft.likes++, (draft.body = 'mine'), (draft.rows[0].a = 1)]);
  send(a, b);
  edit(b, (draft) => [draft.likes++, (draft.body += ' yours'), (draft.rows[0].b = 2)]);
  send(b, a);
  a.undo();
  expect(a.getState()).toMatchObject({ likes: 1, body: ' yours', rows: [{ a: 0, b: 2 }] });
});

test('undo leaves a field that another has overwritten or deleted', () => {
  const [a, b] = clients(2, options);
  edit(a, (draft) => Object.assign(draft.rows[0], { a: 1, b: 1, c: 1 }));
  send(a, b);
  edit(b, (draft) => [(draft.rows[0].a = 2), delete draft.rows[0].b]);
  send(b, a);
  a.undo();
  expect(a.getState().rows).toEqual([{ id: 1, a: 2 }]);
});

test('a field that two have raced for is never left without a value', () => {
  const outcomes = pairs().map(([a, b]) => {
    edit(a, (draft) => (draft.rows[0].a = 1));
    edit(b, (draft) => (draft.rows[0].a = 2));
    meet(a, b);
    a.undo();
    return a.getState().rows[0].a;
  });
  expect(outcomes).toEqual([2, 0]);
});

test('a deleted record comes back whole, though another edited it meanwhile', () => {
  for (const [a, b] of pairs()) {
    edit(a, (draft) => draft.rows.pop());
    edit(b, (draft) => (draft.rows[0].a = 2));
    meet(a, b);
    a.undo();
    send(a, b);
    expect(b.getState().rows).toEqual(initial.rows);
  }
});

test('undo takes back one’s own move, and not the neighbour’s', () => {
  const [a, b] = clients(2, options);
  edit(a, (draft) => draft.order.move(0, 1));
  send(a, b);
  edit(b, (draft) => draft.order.move(3, 2));
  send(b, a);
  a.undo();
  expect(a.getState().order.toArray().join('')).toBe('abdc');
});

test('a move out of a list that is gone cannot be undone, and the item stays', () => {
  const [a, b] = clients(2, { initial: { from: [1], to: [] }, paths: { '*': 'movable' } });
  a.setState({ from: [], to: [1] });
  send(a, b);
  b.setState({ to: [1] });
  send(b, a);
  a.undo();
  send(a, b);
  expect([a.getState(), b.getState()]).toEqual([{ to: [1] }, { to: [1] }]);
});

test('listeners see canUndo and canRedo as they are, and may edit or undo', () => {
  const one = client(1, options);
  const seen = [];
  one.subscribe(() => {
    seen.push([one.getState().likes, one.canUndo, one.canRedo]);
    if (one.getState().likes === 2) one.undo();
  });
  for (let i = 0; i < 2; i++) edit(one, (draft) => draft.likes++);
  one.clearHistory();
  expect(seen).toEqual([
    [1, true, false],
    [2, true, false],
    [1, true, true],
    [1, false, false],
  ]);
});

test('a record whose last edit has only partly arrived does not come back in part', () => {
  const [a, b] = clients(2, options);
  const updates = [];
  b.doc.on('update', (update) => updates.push(update));
  edit(b, (draft) => draft.likes++);
  edit(b, (draft) => (draft.rows[0].a = 1));
  Y.applyUpdate(a.doc, updates[1]);
  edit(a, (draft) => draft.rows.pop());
  a.undo();
  meet(a, b);
  expect(b.getState().rows).toEqual([]);
});
