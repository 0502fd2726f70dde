// @vitest-environment jsdom

import './support/one-react.js';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { configureStore, createSlice } from '@reduxjs/toolkit';
import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { useEntry, useStable, useView } from 'equimap/react';
import { serializableCheck } from 'equimap/store';
import { view, watch } from 'equimap/views';
import {
  act,
  Component,
  createElement as h,
  Fragment,
  lazy,
  StrictMode,
  Suspense,
  useEffect,
  useLayoutEffect,
} from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { Provider, useSelector } from 'react-redux';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createStore, useStore } from 'zustand';
import { watchConsole } from './support/console.js';
import { importSample } from './support/import-sample.js';
import { mount } from './support/mount.js';

// React and react-redux warn of a selector or a snapshot that is not stable.
const logged = watchConsole();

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

  test('useView makes a view for each value of its parameter, and renders when its result changes', () => {
    const { store, edit } = open(ValueMap.from([1, 5, 9].entries()));
    const counts = { made: 0, tested: 0, rendered: 0 };
    function Popular({ least }) {
      counts.rendered++;
      const passes = (votes) => (counts.tested++, votes >= least);
      const create = () => (counts.made++, view(selectItems).filter(passes).keys());
      return [...useView(store, create, [least])].sort().join();
    }
    const { container, render } = mount(h(Popular, { least: 5 }));
    render(h(Popular, { least: 5 }));
    edit((items) => items.set(1, 6));
    expect([container.textContent, counts]).toEqual(['1,2', { made: 1, tested: 4, rendered: 2 }]);
    edit((items) => items.set(0, 8));
    expect([container.textContent, counts]).toEqual(['0,1,2', { made: 1, tested: 5, rendered: 3 }]);
    render(h(Popular, { least: 7 }));
    expect([container.textContent, counts]).toEqual(['0,2', { made: 2, tested: 8, rendered: 4 }]);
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

test('useStable takes a value that is never equal to the last', () => {
  const Form = () => useStable({ text: 'ok', onDone() {} }).text;
  const { container, render } = mount(h(Form));
  render(h(Form));
  expect(container.textContent).toBe('ok');
});

const boxed = view(selectItems).mapValues((n) => ({ n }));

/** Each gives the hook that reads `{ n }` for the key 'a' from a store. */
const READERS = {
  useStore: (store) => () => useStore(store, boxed).get('a'),
  useView: (store, options) => () => useView(store, () => boxed, [], options).get('a'),
  useEntry(store, options) {
    const watched = watch(store, boxed, options);
    return () => useEntry(watched, 'a');
  },
};
const storeWith = (n) => createStore(() => ({ items: ValueMap.from([['a', n]]) }));
const put = (store, n) => store.setState(({ items }) => ({ items: items.set('a', n) }));

test.each(Object.keys(READERS))(
  'with %s, two stores share a view and each renders once',
  (name) => {
    const stores = [storeWith(1), storeWith(2)];
    const renders = [];
    const parts = stores.map((store, i) => {
      const useBox = READERS[name](store);
      return h(() => (renders.push(i), useBox().n));
    });
    const { container } = mount(h(Fragment, null, ...parts));
    expect([renders.splice(0), container.textContent]).toEqual([[0, 1], '12']);
    act(() => put(stores[0], 3));
    act(() => put(stores[1], 4));
    act(() => stores[0].setState({ other: true }));
    expect([renders, container.textContent]).toEqual([[0, 1], '34']);
  },
);

test.each(['useEntry', 'useView'])(
  '%s hydrates from serverState after an early edit',
  async (name) => {
    const store = storeWith(1);
    const useBox = READERS[name](store, { serverState: store.getState() });
    const Cell = () => h('b', null, useBox().n);
    function App({ Child }) {
      useEffect(() => put(store, 2), []);
      return h(Suspense, null, h(Child));
    }
    const container = document.createElement('div');
    container.innerHTML = renderToString(h(App, { Child: Cell }));
    const served = container.querySelector('b');

    let arrive;
    const loading = new Promise((resolve) => (arrive = resolve));
    const errors = [];
    const onRecoverableError = (error) => errors.push(error);
    await act(async () => {
      const root = hydrateRoot(container, h(App, { Child: lazy(() => loading) }), {
        onRecoverableError,
      });
      onTestFinished(() => act(() => root.unmount()));
    });
    expect([container.textContent, store.getState().items.get('a')]).toEqual(['1', 2]);
    await act(async () => arrive({ default: Cell }));
    expect([container.textContent, errors]).toEqual(['2', []]);
    expect(container.querySelector('b')).toBe(served);
  },
);

describe('a child that reads a sheet which is deleted', () => {
  const cellsOf = (state) => state.sheets.get('one').cells;
  const HOOKS = {
    useEntry(store) {
      const cells = watch(store, cellsOf);
      return () => useEntry(cells, 'a');
    },
    useView: (store) => () => useView(store, () => view(cellsOf), []).get('a'),
  };

  function openSheets(name) {
    const sheets = ValueMap.from([['one', { cells: ValueMap.from([['a', 'text']]) }]]);
    const store = createStore(() => ({ sheets }));
    const Sheet = HOOKS[name](store);
    const Book = () => (useStore(store, (state) => state.sheets.has('one')) ? h(Sheet) : 'none');
    return { store, Sheet, Book, remove: () => store.setState({ sheets: sheets.clear() }) };
  }

  test.each(Object.keys(HOOKS))('with %s unmounts, and every subscriber runs', (name) => {
    const { store, Book, remove } = openSheets(name);
    const { container } = mount(h(Book));
    const saved = [];
    store.subscribe((state) => saved.push(state.sheets.size));
    expect(container.textContent).toBe('text');
    act(remove);
    expect([container.textContent, saved]).toEqual(['none', [0]]);
  });

  test.each(Object.keys(HOOKS))('with %s unmounts even before it has subscribed', (name) => {
    const { Book, remove } = openSheets(name);
    function App() {
      useLayoutEffect(remove, []);
      return h(Book);
    }
    expect(mount(h(App)).container.textContent).toBe('none');
  });

  test.each(Object.keys(HOOKS))('with %s throws to a boundary if it stays mounted', (name) => {
    class Boundary extends Component {
      state = {};
      static getDerivedStateFromError = (error) => ({ error });
      render() {
        return this.state.error?.name ?? this.props.children;
      }
    }
    const { Sheet, remove } = openSheets(name);
    const { container } = mount(h(Boundary, null, h(Sheet)));
    // React 18 reports what a boundary catches to the window, and React 19 to the console.
    const silence = (event) => event.preventDefault();
    window.addEventListener('error', silence);
    act(remove);
    window.removeEventListener('error', silence);
    logged.length = 0;
    expect(container.textContent).toBe('TypeError');
  });
});

function sampleOf(page) {
  const text = readFileSync(join(import.meta.dirname, '../docs', page), 'utf8');
  return importSample(/^```tsx\r?\n(.*?)^```/ms.exec(text)[1]);
}

test('the sample of the guide counts what is popular', async () => {
  const { Popular, store } = await sampleOf('guides/deriving.md');
  const { container } = mount(h(Popular, { least: 5 }));
  act(() => store.setState(({ votes }) => ({ votes: votes.set('a', 5).set('b', 4) })));
  expect(container.textContent).toBe('1 popular');
});

test('the sample of the reference shows its cell', async () => {
  const { Cell } = await sampleOf('reference/views.md');
  const store = createStore(() => ({ items: ValueMap.empty() }));
  const row = h('tr', null, h(Cell, { cells: watch(store, selectItems), row: 1, col: 2 }));
  const { container } = mount(h('table', null, h('tbody', null, row)));
  act(() => store.setState(({ items }) => ({ items: items.set({ row: 1, col: 2 }, 'here') })));
  expect(container.textContent).toBe('here');
});

test('useEntry says what it needs when it is given a collection', () => {
  const Entry = () => useEntry(ValueMap.empty(), 1);
  expect(() => renderToString(h(Entry))).toThrow(/needs what watch\(store, selector\) returns/);
});

test.each([
  [() => useView(ValueMap.empty(), () => boxed, []), /useView needs a store/],
  [() => useView(storeWith(1), () => boxed), /needs an array of dependencies/],
  [() => useView(storeWith(1), () => 7, []), /callback of useView returns must be a function/],
])('a misuse of useView names its cause (%#)', (Misuse, message) => {
  expect(() => renderToString(h(Misuse))).toThrow(message);
});
