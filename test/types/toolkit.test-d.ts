import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { ValueMap, type DeepReadonly } from 'equimap';
import * as Eq from 'equimap/equiv';
import { ValueList } from 'equimap/list';
import type { Draft } from 'equimap/nested';
import { UndoHistory } from 'equimap/store';
import { createEntityAdapter, drafted, type Update } from 'equimap/toolkit';
import { expectTypeOf } from 'vitest';

type Issue = DeepReadonly<{ org: string; id: number; title: string; tags: string[] }>;
type Key = { org: string; id: number };

const adapter = createEntityAdapter({
  selectId: ({ org, id }: Issue) => ({ org, id }),
  sortComparer: (a, b) => a.title.localeCompare(b.title),
});

interface Logged {
  readonly log: ValueList<string>;
}
const logged = drafted((state: Draft<Logged>, action: PayloadAction<string>) => {
  state.log.push(action.payload);
});

const slice = createSlice({
  name: 'issues',
  initialState: adapter.getInitialState({
    log: ValueList.empty<string>(),
    drafts: ValueMap.empty<Key, Issue>(),
    history: UndoHistory.of({ count: 0 }),
  }),
  reducers: {
    logged,
    added: adapter.addOne,
    updated: adapter.updateOne,
    cleared: adapter.removeAll,
    received(state, action: PayloadAction<Issue[]>) {
      adapter.upsertMany(state, action);
      adapter.removeOne(state, { org: 'a', id: 1 });
    },
    tagged: drafted((state, { payload }: PayloadAction<{ key: Key; tag: string }>) => {
      state.entities.get(payload.key)!.tags.push(payload.tag);
      state.drafts.get(payload.key)!.title = payload.tag;
      state.log.push(payload.tag);
      state.history.present.count++;
      adapter.removeOne(state, payload.key);
      // @ts-expect-error: the log holds strings
      state.log.push(1);
    }),
    forgot: drafted((state) => {
      state.log = ValueList.empty();
    }),
    noted: {
      prepare: (text: string) => ({ payload: text.trim() }),
      reducer: drafted((state, action: PayloadAction<string>) => {
        state.log.push(action.payload);
      }),
    },
  },
  extraReducers: (builder) =>
    builder.addCase(
      'reset',
      drafted((state) => {
        state.log.clear();
      }),
    ),
});

const { added, updated, cleared, tagged, forgot, noted } = slice.actions;
expectTypeOf(added).parameter(0).toEqualTypeOf<Issue>();
expectTypeOf(updated).parameter(0).toEqualTypeOf<Update<Issue, Key>>();
expectTypeOf(tagged).parameter(0).toEqualTypeOf<{ key: Key; tag: string }>();
expectTypeOf(slice.actions.logged).parameter(0).toEqualTypeOf<string>();
cleared();
forgot();
noted('a');

const store = configureStore({ reducer: { issues: slice.reducer } });
const selectors = adapter.getSelectors((state: ReturnType<typeof store.getState>) => state.issues);
expectTypeOf(selectors.selectPage(store.getState(), 0, 10)).toEqualTypeOf<Issue[]>();
expectTypeOf(selectors.selectIds(store.getState())).toEqualTypeOf<Readonly<Key>[]>();
// @ts-expect-error: the id has two parts
selectors.selectById(store.getState(), 1);

const users = createEntityAdapter<{ id: string; name: string }>({ equiv: Eq.caseInsensitive });
const empty = users.getInitialState();
expectTypeOf(users.addMany(empty, { a: { id: 'a', name: 'Ann' } })).toEqualTypeOf(empty);
// @ts-expect-error: a user has a name
users.addOne(empty, { id: 'a' });
// @ts-expect-error: with no id field it needs selectId
createEntityAdapter<{ name: string }>();
