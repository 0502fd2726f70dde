import { configureStore, createNextState, createSlice } from '@reduxjs/toolkit';
import { expect, test, vi } from 'vitest';
import { ValueMap } from 'equimap';
import { ValueList } from 'equimap/list';
import { produce } from 'equimap/nested';
import { serializableCheck } from 'equimap/store';
import { drafted } from 'equimap/toolkit';

const initialState = {
  posts: ValueMap.from([[1, { title: 'old' }]]),
  log: ValueList.empty(),
  form: { text: 'a' },
};

const logged = drafted((state, text) => {
  state.log.push(text);
  delete state.form.text;
});

test('a case reducer edits through collections, with the development checks on', () => {
  const report = vi.spyOn(console, 'error');
  const { reducer, actions } = createSlice({
    name: 'blog',
    initialState,
    reducers: {
      renamed: drafted((state, { payload }) => {
        state.posts.get(1).title = payload;
        state.log.push(state.form);
      }),
      reset: drafted(() => initialState),
      emptied: drafted(() => null),
    },
  });
  const store = configureStore({ reducer, middleware: (all) => all({ serializableCheck }) });

  store.dispatch(actions.renamed('old'));
  expect(store.getState().posts).toBe(initialState.posts);
  store.dispatch(actions.renamed('new'));
  expect(store.getState().posts.get(1)).toEqual({ title: 'new' });
  expect(store.getState().log.last()).toBe(initialState.form);
  expect(initialState.posts.get(1)).toEqual({ title: 'old' });
  store.dispatch(actions.reset());
  expect(store.getState()).toEqual(initialState);
  store.dispatch(actions.emptied());
  expect(store.getState()).toBe(null);
  expect(report).not.toHaveBeenCalled();
  report.mockRestore();
});

test.each([
  ["Immer's", createNextState],
  ['our', produce],
])('called on %s draft, it changes that draft, among its other edits', (_, run) => {
  const next = run(initialState, (state) => {
    state.form.seen = true;
    logged(state, 'x');
    state.form.count = state.log.size;
  });
  expect(next).toEqual({ ...initialState, log: ValueList.of('x'), form: { seen: true, count: 1 } });
  expect(run(initialState, (state) => drafted(() => {})(state))).toBe(initialState);
});

test('the state may be an array, a collection or a primitive', () => {
  const next = createNextState([ValueList.empty(), 0], (state) => {
    drafted((lists) => void (lists[0].push(1), lists.pop()))(state);
  });
  expect(next).toEqual([ValueList.of(1)]);
  expect(drafted((list) => list.push(1))(ValueList.empty())).toEqual(ValueList.of(1));
  expect(drafted((count) => count + 1)(1)).toBe(2);
});

test('it takes a function', () => {
  expect(() => drafted({})).toThrow('The argument of drafted must be a function');
});
