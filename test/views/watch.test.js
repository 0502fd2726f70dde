import { ValueMap } from 'equimap';
import * as Eq from 'equimap/equiv';
import { SortedMap } from 'equimap/sorted';
import { view, watch } from 'equimap/views';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { counted, families, pairsOf, range } from '../support/families.js';

function storeOf(state) {
  const listeners = new Set();
  return {
    listeners,
    getState: () => state,
    subscribe: (listener) => (listeners.add(listener), () => listeners.delete(listener)),
    set(next) {
      state = next;
      for (const listener of [...listeners]) listener();
    },
  };
}

const whole = (state) => state;
const letters = ValueMap.from(Object.entries({ a: 1, b: 2 }));

test.each(families)('a listener on a $name map hears of its key and no other', ({ Map }) => {
  const key = fc.nat(5);
  const batches = fc.array(fc.array(fc.tuple(key, fc.option(fc.nat(2), { freq: 3 }))));
  const property = fc.property(fc.uniqueArray(key), batches, (keys, edits) => {
    const store = storeOf(Map.empty());
    const cells = watch(store, whole);
    const heard = [];
    for (const at of keys) cells.subscribe({ at }, (value) => heard.push([at, value]));
    for (const batch of edits) {
      const before = store.getState();
      const last = [...new globalThis.Map(batch)];
      const write = (map, [at, value]) =>
        value === null ? map.delete({ at }) : map.set({ at }, value);
      const after = last.reduce(write, before);
      store.set(after);
      const changed = keys.filter((at) => before.get({ at }) !== after.get({ at }));
      expect(heard.splice(0).sort()).toEqual(changed.map((at) => [at, after.get({ at })]).sort());
      for (const at of keys) expect(cells.get({ at })).toBe(after.get({ at }));
    }
  });
  fc.assert(property, { numRuns: 25 });
});

test.each(families)('an item of a $name set reads as itself, and as one object', ({ Set }) => {
  const store = storeOf(Set.from([new Date(1)]));
  const days = watch(store, whole);
  const day = days.get(new Date(1));
  const listener = vi.fn();
  days.subscribe(new Date(2), listener);
  store.set(store.getState().add(new Date(2)));
  expect(listener.mock.calls).toEqual([[new Date(2)]]);
  expect(day).toEqual(new Date(1));
  expect(days.get(new Date(1))).toBe(day);
});

test.each(families)(
  'an edit to a $name map costs the same for 10 listeners as 2,000',
  ({ Map }) => {
    const costs = [10, 2000].map((count) => {
      const { equiv, callsOf } = counted();
      const store = storeOf(Map.from(pairsOf(range(2000)), equiv));
      const cells = watch(store, whole);
      let told = 0;
      for (const key of range(count)) cells.subscribe(key, () => told++);
      const next = store.getState().set(3, -1);
      return [callsOf(() => store.set(next)).total, told, store.listeners.size];
    });
    expect(costs[1]).toEqual(costs[0]);
    expect(costs[0].slice(1)).toEqual([1, 1]);
  },
);

test('it follows a view, and reads the present state with nobody listening', () => {
  const store = storeOf(letters);
  const { get, subscribe } = watch(
    store,
    view(whole).filter((n) => n > 1),
  );
  store.set(letters.set('a', 3));
  expect(get('a')).toBe(3);
  const listener = vi.fn();
  subscribe('a', listener);
  for (const n of [1, 0]) store.set(letters.set('a', n));
  expect(listener.mock.calls).toEqual([[undefined]]);
});

test('it is subscribed to the store only while anyone listens', () => {
  const store = storeOf(letters);
  const cells = watch(store, whole);
  expect(store.listeners.size).toBe(0);
  const listener = vi.fn();
  const [first, second] = [cells.subscribe('a', listener), cells.subscribe('a', listener)];
  first();
  first();
  store.set(letters.set('a', 5));
  second();
  expect(store.listeners.size).toBe(0);
  store.set(letters.set('a', 6));
  cells.subscribe('a', listener);
  second();
  store.set(letters.set('a', 6).set('b', 0));
  store.set(letters.set('a', 7));
  expect(listener.mock.calls).toEqual([[5], [7]]);
});

test('a subscription is to what its key was, and a key of the wrong type is absent', () => {
  const store = storeOf(ValueMap.empty(Eq.struct({ x: Eq.number })));
  const cells = watch(store, whole);
  const [key, listener] = [{ x: 1 }, vi.fn()];
  cells.subscribe(key, listener);
  cells.subscribe(undefined, listener)();
  key.x = 2;
  store.set(store.getState().set({ x: 1 }, 'one').set({ x: 2 }, 'two'));
  expect(listener.mock.calls).toEqual([['one']]);
  expect(cells.get(undefined)).toBeUndefined();
});

test('listeners follow the collection to another class and strategy', () => {
  const store = storeOf(letters);
  const cells = watch(store, whole);
  const heard = [];
  for (const key of ['A', 'b']) cells.subscribe(key, (value) => heard.push([key, value]));
  store.set(SortedMap.from(letters, Eq.ordering(new Intl.Collator('en', { sensitivity: 'base' }))));
  store.set(store.getState().set('B', 9));
  expect(heard).toEqual([
    ['A', 1],
    ['b', 9],
  ]);
});

test('a listener may edit the store and unsubscribe others, and none gets a stale value', () => {
  const store = storeOf(letters);
  const cells = watch(store, whole);
  const [late, dropped] = [vi.fn(), vi.fn()];
  cells.subscribe('a', (value) => {
    stop();
    if (value === 5) store.set(letters.set('a', 6));
  });
  const stop = cells.subscribe('a', dropped);
  cells.subscribe('a', late);
  store.set(letters.set('a', 5));
  expect([late.mock.calls, dropped.mock.calls]).toEqual([[[6]], []]);
});

test('a listener that throws keeps no other from being told, even of another watch', () => {
  const store = storeOf(letters);
  const [first, second] = [watch(store, whole), watch(store, whole)];
  const listener = vi.fn();
  const fail = () => {
    throw new Error('no');
  };
  first.subscribe('a', fail);
  first.subscribe('b', fail);
  for (const cells of [first, second]) cells.subscribe('a', listener);
  expect(() => store.set(letters.set('a', 5))).toThrow('no');
  expect(() => store.set(letters.clear())).toThrow(AggregateError);
  expect(listener.mock.calls).toEqual([[5], [5], [undefined], [undefined]]);
});

test('bad arguments and states are TypeErrors, after which it goes on', () => {
  const store = storeOf(letters);
  expect(() => watch(letters, whole)).toThrow(/needs a store with getState and subscribe/);
  expect(() => watch(store)).toThrow(/second argument of watch must be a function/);
  const cells = watch(store, whole);
  expect(() => cells.subscribe('a')).toThrow(/listener must be a function/);
  const listener = vi.fn();
  cells.subscribe('a', listener);
  expect(() => store.set(null)).toThrow(/but it returned null/);
  store.set(letters.set('a', 5));
  expect(listener.mock.calls).toEqual([[5]]);
});

test("a selector's error goes to onError and not to the editor, and the value comes back", () => {
  const store = storeOf({ letters });
  const cells = watch(store, (state) => state.letters);
  const heard = [];
  const listen = () =>
    cells.subscribe(
      'a',
      (value) => heard.push(value),
      (error) => heard.push(error.name),
    );
  const stop = listen();
  store.set(null);
  store.set({ letters });
  expect(heard.splice(0)).toEqual(['TypeError', 1]);

  stop();
  store.set(null);
  listen();
  store.set({ letters });
  store.set({ letters: letters.set('b', 0) });
  store.set({ letters: letters.set('a', 5) });
  expect(heard).toEqual([1, 5]);
});

test('two stores that are watched through one view each keep their values', () => {
  const boxed = view(whole).mapValues((n) => ({ n }));
  const [ours, theirs] = [letters, letters.set('a', 5)].map((state) =>
    watch(storeOf(state), boxed),
  );
  const first = ours.get('a');
  expect(theirs.get('a')).toEqual({ n: 5 });
  expect(ours.get('a')).toBe(first);
});
