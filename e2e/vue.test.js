import { UndoHistory } from 'equimap/store';
import { createPinia, defineStore } from 'pinia';
import { describe, expect, test } from 'vitest';
import { isProxy, reactive, readonly, ref, watch, watchSyncEffect } from 'vue';
import { cell, cells, COLLECTIONS, MAPS } from './support/collections.js';
import { watchConsole } from './support/console.js';
import { PROXIED_KEYS } from './support/keys.js';

watchConsole();

const storeOf = (items) => defineStore('test', { state: () => ({ items }) })(createPinia());

describe.each(COLLECTIONS)('$name', ({ of, put }) => {
  test('Vue leaves it, and a history of it, unwrapped', () => {
    for (const items of [of(cells(3)), UndoHistory.of(of([]))]) {
      expect(ref(items).value).toBe(items);
      expect(reactive({ items }).items).toBe(items);
      expect(readonly({ items }).items).toBe(items);
    }
  });

  test('an effect runs for a change, and not for an update that changes nothing', () => {
    const store = storeOf(of([]));
    const sizes = [];
    watchSyncEffect(() => sizes.push(store.items.size));
    for (const n of [1, 1, 2]) store.items = put(store.items, cell(n));
    expect(sizes).toEqual([0, 1, 2]);
  });

  test('$patch replaces it whole, and $reset brings back the first', () => {
    const [first, second] = [of(cells(3)), of([cell(9)])];
    const store = storeOf(first);
    store.$patch({ items: second });
    expect(store.items).toBe(second);
    store.$reset();
    expect(store.items).toBe(first);
  });

  test('a history of it is Pinia state', () => {
    const store = storeOf(UndoHistory.of(of([])));
    const sizes = [];
    store.$subscribe((_, { items }) => sizes.push(items.present.size), { flush: 'sync' });
    store.items = store.items.push(of([1]));
    store.$patch({ items: store.items.undo() });
    expect(sizes).toEqual([1, 0]);
  });

  test.each(PROXIED_KEYS)('$what, reactive, is copied as a key', ({ make, change, equiv }) => {
    const key = reactive(make());
    const items = put(of([], equiv), key);
    expect(items.has(key) && of([make()], equiv).has(readonly(key))).toBe(true);
    change(key);
    expect([items.has(key), items.has(make())]).toEqual([false, true]);
    expect([...items.keys()]).toEqual([make()]);
    expect([...items.keys()].some(isProxy)).toBe(false);
  });

  test('a lookup by a reactive key follows that key', () => {
    const items = of([cell(1)]);
    const cursor = reactive(cell(0));
    const found = [];
    watchSyncEffect(() => found.push(items.has(cursor)));
    cursor.col++;
    expect(found).toEqual([false, true]);
  });
});

test.each(MAPS)('a deep watcher does not walk a $name', ({ type }) => {
  let reads = 0;
  let runs = 0;
  const value = Object.defineProperty({}, 'field', { enumerable: true, get: () => ++reads });
  const state = reactive({ items: type.from(cells(1000).map((at) => [at, value])) });
  watch(state, () => runs++, { deep: true, flush: 'sync' });
  state.items = state.items.delete(cell(1));
  expect({ reads, runs }).toEqual({ reads: 0, runs: 1 });
});
