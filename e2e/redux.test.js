import { configureStore, createSlice } from '@reduxjs/toolkit';
import { serializableCheck, UndoHistory } from 'equimap/store';
import { shallowEqual } from 'react-redux';
import { describe, expect, test } from 'vitest';
import { cell, cells, COLLECTIONS, MAPS } from './support/collections.js';
import { watchConsole } from './support/console.js';

const messages = watchConsole();

// Work is judged by counting here. The checks' own warning goes by the clock.
const warnAfter = Infinity;

/** A store with both development checks. Its result runs `change` on the items in a reducer. */
function storeOf(items, check = serializableCheck) {
  let change;
  const { reducer, actions } = createSlice({
    name: 'test',
    initialState: { items },
    reducers: { changed: (state) => void (state.items = change(state.items)) },
  });
  const store = configureStore({
    reducer,
    middleware: (defaults) =>
      defaults({ serializableCheck: { ...check, warnAfter }, immutableCheck: { warnAfter } }),
  });
  return (next, payload) => {
    change = next;
    store.dispatch(actions.changed(payload));
    return store.getState().items;
  };
}

/** Makes frozen values that count their reads. Frozen is what Redux Toolkit walks furthest into. */
function counter() {
  let reads = 0;
  const field = { enumerable: true, get: () => ++reads };
  return {
    watched: () => Object.freeze(Object.defineProperty({}, 'field', field)),
    readsIn: (act) => ((reads = 0), act(), reads),
  };
}

describe.each(COLLECTIONS)('$name', ({ of, put }) => {
  test('the checks are quiet about it in the state, in an action and in a history', () => {
    const dated = { day: new Date(0) };
    expect(storeOf(of(cells(500)))((items) => put(items, dated), of([1])).size).toBe(501);
    const update = storeOf(UndoHistory.of(of([])));
    update((history) => history.push(put(history.present, cell(1))));
    expect(update((history) => history.undo()).future[0].has(cell(1))).toBe(true);
  });

  test('without serializableCheck it is reported', () => {
    storeOf(of([]), {})((items) => items);
    expect(messages.splice(0)).toEqual([expect.stringContaining('non-serializable')]);
  });

  test('a function in a key is reported', () => {
    storeOf(of(cells(50)))((items) => put(items, { onClick() {} }));
    expect(messages.splice(0)).toEqual([expect.stringContaining('`items.keys().onClick`')]);
  });

  test('shallowEqual never takes two different ones for equal', () => {
    const items = of(cells(100));
    expect(shallowEqual(items, put(items.delete(cell(1)), cell(100)))).toBe(false);
    expect(shallowEqual(of([1]), of([2]))).toBe(false);
    expect(shallowEqual({ items }, { items: put(items, cell(1)) })).toBe(true);
  });
});

describe.each(MAPS)('$name', ({ type }) => {
  test('no action walks a big map, and one that leaves it alone ends up reading nothing', () => {
    const { watched, readsIn } = counter();
    const map = type.from(cells(20_000).map((at) => [at, watched()]));
    let update;
    expect(readsIn(() => (update = storeOf(map)))).toBe(0);
    const edits = cells(150).map((at) =>
      readsIn(() => update((items) => items.set(at, watched()))),
    );
    expect(Math.max(...edits)).toBeLessThan(250);
    expect(edits.at(-1)).toBeLessThan(70);
    expect(readsIn(() => update((items) => items))).toBe(0);
  });

  test('a function in a value is reported with its path', () => {
    const update = storeOf(type.from(cells(100).map((at) => [at, { text: '' }])));
    update((items) => items.set(cell(33), { onClick() {} }));
    expect(messages.splice(0)).toEqual([
      expect.stringContaining('`items.get({"row":1,"col":1}).onClick`'),
    ]);
  });

  test('a cycle in a value is reported with its path', () => {
    const ring = {};
    ring.next = ring;
    storeOf(type.empty())((items) => items.set('ring', ring));
    expect(messages.splice(0)).toEqual([expect.stringContaining('`items.get("ring")`')]);
  });

  test('a wider isSerializable applies inside it', () => {
    const isSerializable = (value) =>
      value instanceof Date || serializableCheck.isSerializable(value);
    const update = storeOf(type.empty(), { ...serializableCheck, isSerializable });
    expect(update((items) => items.set('today', new Date())).size).toBe(1);
  });
});

test('no action walks a long history', () => {
  const { watched, readsIn } = counter();
  const past = Array.from({ length: 50_000 }, watched);
  const update = storeOf(UndoHistory.from({ past, present: watched() }));
  expect(readsIn(() => update((history) => history.push(watched())))).toBeLessThan(10);
  expect(readsIn(() => update((history) => history.undo()))).toBeLessThan(10);
});

test('shallowEqual tells histories apart that differ only in their past', () => {
  expect(shallowEqual(UndoHistory.of(1).push(3), UndoHistory.of(2).push(3))).toBe(false);
});

test("outside collections, the rule is Redux Toolkit's own", () => {
  for (const value of [new Date(), new Map(), () => {}, 1n, new (class {})(), [{ a: null }]]) {
    storeOf(0, {})(() => ({ value }));
    const theirs = messages.splice(0);
    storeOf(0)(() => ({ value }));
    expect(messages.splice(0)).toEqual(theirs);
  }
});
