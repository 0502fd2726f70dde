import { expect, test, vi } from 'vitest';
import { ValueMap } from 'equimap';
import { ValueList } from 'equimap/list';
import { freezeDeep } from 'equimap/nested';
import { view } from 'equimap/views';
import * as Y from 'yjs';
import { client, clients, reload, send, times, treeOf } from './support.js';

const record = (id) => ({ id, n: 0, tags: ['a'] });

test('a remote edit shares all else with the last state, so a view does one entry’s work', () => {
  const initial = { table: ValueMap.from(times(100, (id) => [id, record(id)])), other: {} };
  const [a, b] = clients(2, { initial: freezeDeep(initial) });
  const double = vi.fn(({ n }) => 2 * n);
  const doubled = view((state) => state.table).mapValues(double);
  const before = b.getState();
  doubled(before);
  double.mockClear();
  a.update((draft) => void (draft.table.get(7).n = 1));
  send(a, b);
  const after = b.getState();
  expect(doubled(after).get(7)).toBe(2);
  expect(double).toHaveBeenCalledTimes(1);
  expect(after.other).toBe(before.other);
  expect(after.table.get(7).tags).toBe(before.table.get(7).tags);
});

test('an item that moves is the same object afterwards', () => {
  const initial = { a: [record(1), record(2), record(3)], b: [] };
  const [one, other] = clients(2, { initial, paths: { '*': 'movable' } });
  const [first, second, third] = other.getState().a;
  one.update((draft) => void draft.b.push(draft.a.reverse().pop()));
  send(one, other);
  const { a, b } = other.getState();
  [third, second, first].forEach((item, i) => expect([...a, ...b][i]).toBe(item));
});

test('an edit and a move read and write as much of a large document as of a small one', () => {
  const [small, large] = [50, 500].map((size) => {
    const [a, b] = clients(2, { initial: ValueList.from(times(size, record)) });
    let bytes = 0;
    a.doc.on('update', (update) => Y.applyUpdate(b.doc, update, (bytes += update.length)));
    const get = vi.spyOn(Y.Map.prototype, 'get');
    a.update((draft) => void draft.move(3, 40));
    a.update((draft) => void draft.get(20).n++);
    const reads = get.mock.calls.length;
    get.mockRestore();
    expect(b.getState().toArray()).toEqual(a.getState().toArray());
    return { reads, bytes };
  });
  expect(large.reads).toBe(small.reads);
  expect(large.bytes).toBeLessThan(small.bytes + 10);
});

test('an update is one transaction and one call, and no change is neither', () => {
  const one = client(1, { initial: { a: 0, b: 0 } });
  const [onUpdate, listener] = [vi.fn(), vi.fn()];
  one.doc.on('update', onUpdate);
  const unsubscribe = one.subscribe(listener);
  one.update((draft) => void Object.assign(draft, { a: 1, b: 1 }));
  one.update((draft) => void (draft.a = 1));
  one.doc.getText('unrelated').insert(0, 'x');
  unsubscribe();
  one.setState({ a: 2, b: 1 });
  expect([onUpdate.mock.calls.length, listener.mock.calls.length]).toEqual([3, 1]);
});

test('setState keeps the object that it is given', () => {
  const { setState, getState } = client(1, { initial: { rows: [] } });
  for (const next of times(2, () => ({ rows: [record(1)] }))) {
    setState(next);
    expect(getState()).toBe(next);
  }
});

test('a listener that throws is reported, and the others are still called', () => {
  const one = client(1, { initial: 0 });
  const later = vi.fn();
  one.subscribe(() => {
    throw new Error('oops');
  });
  one.subscribe(later);
  one.setState(1);
  expect([one.errors[0].message, later.mock.calls.length]).toEqual(['oops', 1]);
});

test('two bindings on one document follow each other, even inside a transaction', () => {
  const options = { initial: { rows: [{ id: 1, tags: [] }] } };
  const a = client(1, options);
  const b = client(1, options, a.doc);
  a.doc.transact(() => {
    a.update((draft) => void draft.rows.unshift({ id: 0, tags: [] }));
    b.update((draft) => void draft.rows[0].tags.push('b'));
    a.update((draft) => void draft.rows[0].tags.push('a'));
  });
  const rows = [
    { id: 0, tags: ['b', 'a'] },
    { id: 1, tags: [] },
  ];
  for (const one of [a, b, reload(a, options)]) expect(one.getState()).toEqual({ rows });
});

test('clients that answer each other at once stay in step', () => {
  const [a, b] = clients(2, { initial: [] });
  a.doc.on('update', (update) => Y.applyUpdate(b.doc, update));
  b.doc.on('update', (update) => Y.applyUpdate(a.doc, update));
  [a, b].forEach((one, turn) =>
    one.subscribe(() => {
      const { length } = one.getState();
      if (length < 6 && length % 2 === turn) one.update((draft) => void draft.push(length));
    }),
  );
  a.setState([0]);
  expect([a.getState(), b.getState()]).toEqual(times(2, () => [0, 1, 2, 3, 4, 5]));
  expect([...a.errors, ...b.errors]).toEqual([]);
});

test('after destroy the state stays, nothing is heard and edits throw', () => {
  const [a, b] = clients(2, { initial: 0 });
  const listener = vi.fn();
  b.subscribe(listener);
  b.destroy();
  b.destroy();
  a.setState(1);
  send(a, b);
  expect([b.getState(), listener.mock.calls.length]).toEqual([0, 0]);
  expect(() => b.setState(2)).toThrow(/no longer bound/);
  a.doc.destroy();
  expect(() => a.undo()).toThrow(/no longer bound/);
});

test('a binding that is made inside a transaction sees the rest of it', () => {
  const { doc } = client(1, { initial: { n: 0 } });
  const one = doc.transact(() => {
    const made = client(1, { initial: { n: 0 } }, doc);
    treeOf(made).get('state').set('n', 1);
    return made;
  });
  expect(one.getState()).toEqual({ n: 1 });
});

test('an update that comes too early leaves no record without a field', () => {
  const [a, b] = clients(2, { initial: { x: 0, y: [0] } });
  const updates = [];
  a.doc.on('update', (update) => updates.push(update));
  a.setState({ x: 1, y: [0] });
  a.setState({ x: 1, y: 2 });
  Y.applyUpdate(b.doc, updates[1]);
  expect(b.getState()).toEqual({ x: 0, y: [0] });
  Y.applyUpdate(b.doc, updates[0]);
  expect(b.getState()).toEqual({ x: 1, y: 2 });
});
