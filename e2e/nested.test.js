import { configureStore, createSlice } from '@reduxjs/toolkit';
import { QueryClient, QueryObserver } from '@tanstack/query-core';
import { ValueMap } from 'equimap';
import { ValueList } from 'equimap/list';
import { freezeDeep, getIn, rebase, reconcile, setIn } from 'equimap/nested';
import { serializableCheck, UndoHistory } from 'equimap/store';
import { view } from 'equimap/views';
import { expect, onTestFinished, test } from 'vitest';
import { watchConsole } from './support/console.js';

const messages = watchConsole();

test('after a refetch in TanStack Query, observers and views see only what changed', async () => {
  const server = Array.from({ length: 1000 }, (_, id) => ({
    id,
    title: `Issue ${id}`,
    tags: ['a'],
  }));
  const client = new QueryClient();
  onTestFinished(() => client.clear());
  const observer = new QueryObserver(client, {
    queryKey: ['issues'],
    queryFn: async () => ValueMap.from(structuredClone(server).map((issue) => [issue.id, issue])),
    structuralSharing: reconcile,
    notifyOnChangeProps: ['data'],
  });
  let [notices, mapped] = [0, 0];
  onTestFinished(observer.subscribe(() => notices++));
  const titles = view((issues) => issues).mapValues(({ title }) => (mapped++, title));
  const first = (await observer.refetch()).data;
  titles(first);

  [notices, mapped] = [0, 0];
  expect((await observer.refetch()).data).toBe(first);
  expect(notices).toBe(0);

  server[7].title = 'Renamed';
  const { data } = await observer.refetch();
  expect(titles(data).get(7)).toBe('Renamed');
  expect([notices, mapped]).toEqual([1, 1]);
  expect(data.get(7).tags).toBe(first.get(7).tags);
});

function boardStore() {
  const { reducer, actions } = createSlice({
    name: 'board',
    initialState: {
      history: UndoHistory.of({ cards: ValueList.of({ title: 'a', done: false }) }),
      filter: { text: '' },
    },
    reducers: {
      renamed(state, { payload }) {
        state.history = state.history.push(
          setIn(state.history.present, ['cards', 0, 'title'], payload),
        );
      },
      finishedElsewhere(state) {
        state.history = rebase(
          state.history,
          setIn(state.history.present, ['cards', 0, 'done'], true),
        );
      },
      undone: (state) => setIn(state, ['history'], state.history.undo()),
      filtered: (state, { payload }) => setIn(state, ['filter', 'text'], payload),
    },
  });
  const middleware = (defaults) =>
    defaults({
      serializableCheck: { ...serializableCheck, warnAfter: Infinity },
      immutableCheck: { warnAfter: Infinity },
    });
  return { store: configureStore({ reducer, middleware }), actions };
}

const firstCard = (store) => getIn(store.getState(), ['history', 'present', 'cards', 0]);

test('paths and rebase work in Redux Toolkit reducers, on drafts too', () => {
  const { store, actions } = boardStore();
  const { renamed, finishedElsewhere, undone, filtered } = actions;
  [renamed('b'), finishedElsewhere(), undone(), filtered('x')].forEach(store.dispatch);
  expect(firstCard(store)).toEqual({ title: 'a', done: true });
  expect(store.getState().filter).toEqual({ text: 'x' });
  expect(messages).toEqual([]);
});

test('freezeDeep after each action stops a mutation that the store itself lets through', () => {
  const { store, actions } = boardStore();
  store.dispatch(actions.renamed('b'));
  expect(Object.isFrozen(firstCard(store))).toBe(false);
  store.subscribe(() => freezeDeep(store.getState()));
  store.dispatch(actions.renamed('c'));
  expect(() => (firstCard(store).title = 'mutated')).toThrow(TypeError);
});
