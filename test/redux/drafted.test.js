import { configureStore, createNextState, createSlice } from '@reduxjs/toolkit';
import fc from 'fast-check';
import { enableMapSet } from 'immer';
import { expect, test, vi } from 'vitest';
import { ValueMap } from 'equimap';
import { ValueList } from 'equimap/list';
import { produce } from 'equimap/nested';
import { serializableCheck } from 'equimap/store';
import { drafted } from 'equimap/toolkit';
import { build, makersOf, perform, programsOver } from '../nested/drafts/recipes.js';
import { SEQUENCES, SETS, TABLES } from '../nested/support.js';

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

test("Immer's drafts go on working after it, also those of parts that it edited or moved", () => {
  const make = () => ({ form: { text: 'a', tags: [] }, rows: [{ n: 1 }, { n: 2 }] });
  const base = make();
  const next = createNextState(base, (state) => {
    const [form, first] = [state.form, state.rows[0]];
    drafted((draft) => {
      draft.form.text = 'b';
      draft.rows.unshift({ n: 0 });
      draft.rows[1].n += 10;
    })(state);
    form.seen = first.seen = true;
    state.form.tags.push('x');
    state.rows[2].n++;
  });
  expect(next).toEqual({
    form: { text: 'b', tags: ['x'], seen: true },
    rows: [{ n: 0 }, { n: 11, seen: true }, { n: 3 }],
  });
  expect(base).toEqual(make());
});

test("on Immer's draft of any kind, a recipe gives what it gives in produce", () => {
  enableMapSet();
  const makers = makersOf(TABLES, SEQUENCES, SETS);
  fc.assert(
    fc.property(programsOver(['object', 'array', 'Map', 'Set']), ([plan, steps]) => {
      const recipe = (draft) => perform(draft, steps, makers);
      const base = build(plan, makers);
      const next = createNextState(base, (state) => void drafted(recipe)(state));
      expect(next).toEqual(produce(build(plan, makers), recipe));
      expect(base).toEqual(build(plan, makers));
    }),
    { numRuns: 300 },
  );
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
