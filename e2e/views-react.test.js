// @vitest-environment jsdom

import './support/one-react.js';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { configureStore, createSlice } from '@reduxjs/toolkit';
import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { useEntry, useStable } from 'equimap/react';
import { serializableCheck } from 'equimap/store';
import { view, watch } from 'equimap/views';
import { act, createElement as h, Fragment, StrictMode, useEffect } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { Provider, useSelector } from 'react-redux';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createStore, useStore } from 'zustand';
import { watchConsole } from './support/console.js';
import { importSample } from './support/import-sample.js';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;
// React and react-redux warn of a selector or a snapshot that is not stable.
watchConsole();

/** Each gives a store of `{ items }`, a way to replace them, and the hook that selects from it. */
const STORES = {
  'Redux Toolkit'(items) {
    const { reducer, actions } = createSlice({
      name: 'test',
      initialState: { items },
      reducers: { replaced: (state, { payload }) => void (state.items = payload) },
    });
    const warnAfter = Infinity;
    const checks = {
      serializableCheck: { ...serializableCheck, warnAfter },
      immutableCheck: { warnAfter },
    };
    const store = configureStore({ reducer, middleware: (defaults) => defaults(checks) });
    return {
      store,
      replace: (next) => store.dispatch(actions.replaced(next)),
      useSelected: useSelector,
      provide: (child) => h(Provider, { store }, child),
    };
  },
  Zustand(items) {
    const store = createStore(() => ({ items }));
    return {
      store,
      replace: (next) => store.setState({ items: next }),
      useSelected: (selector) => useStore(store, selector),
      provide: (child) => child,
    };
  },
};

function mount(element) {
  const container = document.createElement('div');
  const root = createRoot(container);
  const render = (next) => act(() => root.render(next));
  render(element);
  onTestFinished(() => act(() => root.unmount()));
  return { container, render };
}

const selectItems = (state) => state.items;
const PLACES = Array.from({ length: 100 }, (_, n) => ({ row: Math.floor(n / 10), col: n % 10 }));

describe.each(Object.keys(STORES))('%s', (name) => {
  function open(items) {
    const opened = STORES[name](items);
    const edit = (change) => act(() => void opened.replace(change(opened.store.getState().items)));
    return { ...opened, edit };
  }

  /** A grid whose cells each use one entry, with a record of renders and of subscriptions. */
  function openGrid() {
    const opened = open(ValueMap.from([[{ row: 0, col: 0 }, 'a']]));
    const watched = watch(opened.store, selectItems);
    const counts = { subscribed: 0, active: 0 };
    const cells = Object.create(watched, {
      subscribe: {
        value(key, listener) {
          const stop = watched.subscribe(key, listener);
          counts.subscribed++;
          counts.active++;
          return () => (counts.active--, stop());
        },
      },
    });
    const renders = [];
    function Cell({ row, col }) {
      renders.push(`${row},${col}`);
      return useEntry(cells, { row, col }) ?? null;
    }
    const grid = () => h('p', null, ...PLACES.map((at) => h(Cell, at)));
    return { ...opened, Cell, grid, renders, counts };
  }

  test('a component renders again only when its view changes', () => {
    const issue = (status, votes) => ({ status, votes, title: '' });
    const { edit, useSelected, provide } = open(
      ValueMap.from([issue('open', 1), issue('open', 2), issue('done', 3)].entries()),
    );
    const byStatus = view(selectItems).groupBy((each) => each.status);
    const counts = byStatus.each((group) => group.count());
    const columns = byStatus.each((group) =>
      group.sortBy((each) => each.votes).select((sorted) => sorted.slice().map(([[, id]]) => id)),
    );
    const renders = [];
    function Counts() {
      renders.push('counts');
      return `${useSelected(counts).get('open')} open;`;
    }
    function Column({ status }) {
      renders.push(status);
      return `${useSelected((state) => columns(state).get(status))};`;
    }
    const parts = [h(Counts), h(Column, { status: 'open' }), h(Column, { status: 'done' })];
    const { container } = mount(provide(h(Fragment, null, ...parts)));
    function rendersAfter(fields) {
      renders.length = 0;
      edit((items) => items.update(0, (old) => ({ ...old, ...fields })));
      return renders;
    }

    expect(container.textContent).toBe('2 open;0,1;2;');
    expect(rendersAfter({ title: 'new' })).toEqual([]);
    expect(rendersAfter({ votes: 9 })).toEqual(['open']);
    expect(rendersAfter({ status: 'done' })).toEqual(['counts', 'open', 'done']);
    expect(container.textContent).toBe('1 open;1;2,0;');
  });

  test('useEntry renders one cell of a hundred, and an inline key does not resubscribe', () => {
    const { edit, grid, renders, counts } = openGrid();
    const { container, render } = mount(grid());
    render(grid());
    expect([renders.splice(0).length, counts.subscribed]).toEqual([200, 100]);
    edit((items) => items.set({ col: 4, row: 3 }, 'b'));
    expect([renders.splice(0), container.textContent]).toEqual([['3,4'], 'ab']);
    edit((items) => items.delete({ row: 0, col: 0 }).set({ row: 99, col: 0 }, 'c'));
    expect([renders, container.textContent]).toEqual([['0,0'], 'b']);
    expect(counts.subscribed).toBe(100);
  });

  test('useEntry follows a new key, and leaves the old one', () => {
    const { edit, Cell, renders } = openGrid();
    const { container, render } = mount(h(Cell, { row: 0, col: 0 }));
    render(h(Cell, { row: 0, col: 1 }));
    expect(container.textContent).toBe('');
    renders.length = 0;
    edit((items) => items.set({ row: 0, col: 0 }, 'old'));
    edit((items) => items.set({ row: 0, col: 1 }, 'new'));
    expect([renders, container.textContent]).toEqual([['0,1'], 'new']);
  });

  test('useEntry works under StrictMode, and leaves no subscription behind', () => {
    const { edit, grid, renders, counts } = openGrid();
    const { container, render } = mount(h(StrictMode, null, grid()));
    expect(counts.active).toBe(100);
    renders.length = 0;
    edit((items) => items.set({ row: 3, col: 4 }, 'b'));
    expect([renders, container.textContent]).toEqual([['3,4', '3,4'], 'ab']);
    render(null);
    expect(counts.active).toBe(0);
  });

  test('useEntry renders on a server without subscribing, and hydrates', () => {
    const { edit, grid, counts } = openGrid();
    const container = document.createElement('div');
    container.innerHTML = renderToString(grid());
    expect([container.innerHTML, counts.subscribed]).toEqual(['<p>a</p>', 0]);
    const errors = [];
    let root;
    act(() => {
      root = hydrateRoot(container, grid(), { onRecoverableError: (error) => errors.push(error) });
    });
    edit((items) => items.set({ row: 3, col: 4 }, 'b'));
    expect([container.textContent, errors]).toEqual(['ab', []]);
    act(() => root.unmount());
  });

  test("useEntry goes by the collection's strategy, and takes a set of dates", () => {
    const [first, second] = [{}, {}];
    const byIdentity = ValueMap.empty(Eq.identity).set(first, 'first').set(second, 'second');
    const Entry = ({ watched, at }) => JSON.stringify(useEntry(watched, at));
    const watched = watch(open(byIdentity).store, selectItems);
    const { container, render } = mount(h(Entry, { watched, at: first }));
    render(h(Entry, { watched, at: second }));
    expect(container.textContent).toBe('"second"');
    const days = watch(open(ValueSet.of(new Date(0))).store, selectItems);
    render(h(Entry, { watched: days, at: new Date(0) }));
    expect(container.textContent).toBe('"1970-01-01T00:00:00.000Z"');
  });
});

test.each([
  [undefined, [{ q: ['a'] }, { q: ['a'] }, { q: ['b'] }, { q: ['b'] }]],
  [Eq.caseInsensitive, ['a', 'A', 'b', 'B']],
])('useStable runs an effect again only for an unequal value (%#)', (equiv, values) => {
  const runs = [];
  function Search({ query }) {
    const stable = useStable(query, equiv);
    useEffect(() => void runs.push(stable), [stable]);
    return null;
  }
  const { render } = mount(null);
  for (const query of values) render(h(Search, { query }));
  expect(runs).toEqual([values[0], values[2]]);
});

test('the sample of the docs shows its cell', async () => {
  const page = readFileSync(join(import.meta.dirname, '../docs/reference/views.md'), 'utf8');
  const { Cell, store } = await importSample(/^```tsx\r?\n(.*?)^```/ms.exec(page)[1]);
  const row = h('tr', null, h(Cell, { row: 1, col: 2 }));
  const { container } = mount(h('table', null, h('tbody', null, row)));
  act(() => store.setState(({ cells }) => ({ cells: cells.set({ row: 1, col: 2 }, 'here') })));
  expect(container.textContent).toBe('here');
});

test('useEntry says what it needs when it is given a collection', () => {
  const Entry = () => useEntry(ValueMap.empty(), 1);
  expect(() => renderToString(h(Entry))).toThrow(/needs what watch\(store, selector\) returns/);
});
