// @vitest-environment jsdom

import { configureStore, createSlice } from '@reduxjs/toolkit';
import { QueryClient, QueryObserver } from '@tanstack/query-core';
import { ValueMap } from 'equimap';
import { ValueList } from 'equimap/list';
import { freezeDeep, getIn, rebase, reconcile, setIn } from 'equimap/nested';
import { serializableCheck, UndoHistory } from 'equimap/store';
import { view } from 'equimap/views';
import { act, createElement as h, memo, useSyncExternalStore } from 'react';
import { createRoot } from 'react-dom/client';
import { expect, onTestFinished, test } from 'vitest';
import { watchConsole } from './support/console.js';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;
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

test.each([
  ['an array', (issues) => issues],
  ['a ValueList', (issues) => ValueList.from(issues)],
  ['a ValueMap', (issues) => ValueMap.from(issues.map((issue) => [issue.id, issue]))],
])('after a refetch of %s, React renders only the rows that changed', async (_, collect) => {
  const issueOf = (id) => ({ id, title: `Issue ${id}`, due: new Date(id), tags: new Set(['a']) });
  const server = Array.from({ length: 200 }, (_, id) => issueOf(id));
  const client = new QueryClient();
  onTestFinished(() => client.clear());
  const observer = new QueryObserver(client, {
    queryKey: ['issues'],
    queryFn: async () => collect(structuredClone(server)),
    structuralSharing: reconcile,
    staleTime: Infinity,
  });
  await observer.refetch();

  const rendered = [];
  const Row = memo(({ issue }) => (rendered.push(issue.id), h('li', null, issue.title)));
  const subscribe = (notify) => observer.subscribe(notify);
  function Issues() {
    const issues = useSyncExternalStore(subscribe, () => observer.getCurrentResult().data);
    rendered.push('list');
    return Array.from(issues.values(), (issue) => h(Row, { key: issue.id, issue }));
  }
  const container = document.createElement('ul');
  const root = createRoot(container);
  act(() => root.render(h(Issues)));
  onTestFinished(() => act(() => root.unmount()));
  expect(rendered).toHaveLength(201);

  async function rendersAfter(change) {
    rendered.length = 0;
    change();
    await act(() => observer.refetch());
    const titles = Array.from(collect(server).values(), ({ title }) => title);
    expect(Array.from(container.children, (row) => row.textContent)).toEqual(titles);
    return rendered;
  }
  expect(await rendersAfter(() => {})).toEqual([]);
  expect(await rendersAfter(() => (server[7].title = 'Renamed'))).toEqual(['list', 7]);
  expect(await rendersAfter(() => server[9].tags.add('b'))).toEqual(['list', 9]);
  expect(await rendersAfter(() => server.unshift(issueOf(200)))).toEqual(['list', 200]);
  expect(await rendersAfter(() => server.splice(50, 1))).toEqual(['list']);
  const moveAndAdd = () => server.push(server.shift(), issueOf(201));
  expect(await rendersAfter(moveAndAdd)).toEqual(['list', 201]);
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
