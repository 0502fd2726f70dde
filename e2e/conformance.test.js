// Every kind of collection as state in the real stores. test/collections has the rest of the suite.

import { configureStore, createSlice } from '@reduxjs/toolkit';
import * as core from 'equimap';
import * as list from 'equimap/list';
import * as ordered from 'equimap/ordered';
import * as sorted from 'equimap/sorted';
import * as store from 'equimap/store';
import { produce } from 'immer';
import { autorun, compareStructural, observable, runInAction } from 'mobx';
import { shallowEqual } from 'react-redux';
import { describe, expect, test } from 'vitest';
import { computed, reactive } from 'vue';
import { createStore } from 'zustand/vanilla';
import { kindsOf } from '../test/support/kinds.js';
import { watchConsole } from './support/console.js';

const messages = watchConsole();

function reduxStoreOf(state) {
  const { reducer, actions } = createSlice({
    name: 'test',
    initialState: { state },
    reducers: { replaced: (draft, { payload }) => void (draft.state = payload) },
  });
  // The checks' own warning goes by the clock.
  const checks = {
    serializableCheck: { ...store.serializableCheck, warnAfter: Infinity },
    immutableCheck: { warnAfter: Infinity },
  };
  const { dispatch, getState } = configureStore({ reducer, middleware: (all) => all(checks) });
  return (next) => (dispatch(actions.replaced(next)), getState().state);
}

describe.each(kindsOf({ ...core, ...list, ...ordered, ...sorted, ...store }))('$name', (kind) => {
  const [first, second] = [kind.of([{ id: 1 }, { id: 2 }]), kind.of([{ id: 1 }, { id: 3 }])];

  test('passes Redux Toolkit’s checks, unless it holds a function', () => {
    const replace = reduxStoreOf(first);
    expect(replace(second)).toBe(second);
    expect(messages).toEqual([]);
    replace(kind.of([() => 1, () => 2]));
    expect(messages.splice(0).join()).toMatch(/non-serializable/);
  });

  test('is neither drafted nor copied by Immer', () => {
    const next = produce({ first, count: 0 }, (draft) => {
      expect(draft.first).toBe(first);
      draft.count++;
    });
    expect(next.first).toBe(first);
  });

  test('is told from another by shallow and structural comparisons', () => {
    expect([shallowEqual(first, second), compareStructural(first, second)]).toEqual([false, false]);
  });

  test('notifies, and is read as itself, in Zustand, Vue and MobX', () => {
    const zustand = createStore(() => ({ state: first }));
    const vue = reactive({ state: first });
    const inVue = computed(() => vue.state);
    const mobx = observable({ state: first });
    const seen = [inVue.value];
    zustand.subscribe(({ state }) => seen.push(state));
    const stop = autorun(() => seen.push(mobx.state));

    zustand.setState({ state: second });
    vue.state = second;
    runInAction(() => (mobx.state = second));
    stop();
    expect([...seen, inVue.value].map((state) => [first, second].indexOf(state))).toEqual([
      0, 0, 1, 1, 1,
    ]);
    expect(messages).toEqual([]);
  });
});

test('an Immutable.js list gives a set method its items, and a map its keys', async () => {
  const { List, Map, Range } = await import('immutable');
  const union = (other) => [...sorted.SortedSet.empty().union(other)];
  expect([List(['a', 'b']), Range(5, 7), Map({ a: 1 })].map(union)).toEqual([
    ['a', 'b'],
    [5, 6],
    ['a'],
  ]);
});
