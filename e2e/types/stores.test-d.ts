// Every class is state in every store with no cast, although the stores rewrite state types.
import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { diff, ValueMap, ValueSet, type DeepReadonly } from 'equimap';
import { OrderedMap, OrderedSet } from 'equimap/ordered';
import { SortedMap, SortedSet } from 'equimap/sorted';
import { serializableCheck, UndoHistory } from 'equimap/store';
import { castDraft } from 'immer';
import { observable } from 'mobx';
import { defineStore } from 'pinia';
import { expectTypeOf } from 'vitest';
import { reactive, ref, shallowRef } from 'vue';
import { createStore } from 'zustand/vanilla';

type At = { row: number; col: number };
type Cell = DeepReadonly<{ text: string; tags: string[] }>;
declare const at: At;
declare const cell: Cell;

const initial = {
  valueMap: ValueMap.empty<At, Cell>(),
  sortedMap: SortedMap.empty<At, Cell>(),
  orderedMap: OrderedMap.empty<At, Cell>(),
  valueSet: ValueSet.empty<At>(),
  sortedSet: SortedSet.empty<At>(),
  orderedSet: OrderedSet.empty<At>(),
  history: UndoHistory.of(ValueMap.empty<At, Cell>()),
  document: UndoHistory.of({ title: '', marks: SortedSet.empty<At>() }),
};
type State = typeof initial;

const slice = createSlice({
  name: 'all',
  initialState: initial,
  reducers: {
    edited(state) {
      state.valueMap = state.valueMap.set(at, cell);
      state.sortedMap = state.sortedMap.set(at, cell).deleteFirst();
      state.orderedMap = state.orderedMap.edit((draft) => draft.set(at, cell));
      state.valueSet = state.valueSet.add(at).union(state.sortedSet);
      state.sortedSet = state.sortedSet.toggle(at);
      state.orderedSet = state.orderedSet.delete(at);
      state.history = state.history.push(state.history.present.merge(state.valueMap));
      state.document = state.document.push({ ...state.document.present, title: 'new' });
      diff(state.valueMap, state.history.present);
      // @ts-expect-error: a value would change in every version
      state.valueMap.get(at)!.text = '';
      return state;
    },
    passedOn: (state): State => ({ ...state }),
    loaded: (_, action: PayloadAction<State>) => action.payload,
  },
});
const redux = configureStore({
  reducer: slice.reducer,
  middleware: (defaults) => defaults({ serializableCheck }),
});
expectTypeOf(redux.getState()).toEqualTypeOf<State>();

createSlice({
  name: 'alone',
  initialState: initial.history,
  reducers: { undone: (history) => history.undo() },
});
createSlice({
  name: 'alone',
  initialState: initial.valueMap,
  reducers: { put: (cells) => cells.set(at, cell) },
});

// Immer's draft of a history has states whose arrays are writable, and each step keeps that type.
createSlice({
  name: 'readonly arrays',
  initialState: { history: UndoHistory.of(cell) },
  reducers: {
    stepped(state) {
      state.history = state.history.undo();
      state.history = state.history.redo().jump(-1).clear();
      state.history = state.history.push(cell).replace(cell);
      state.history = castDraft(state.history.undo());
      expectTypeOf(state.history.undo()).toExtend<UndoHistory<Cell>>();
    },
  },
});

const pinia = defineStore('options', { state: () => initial })();
pinia.valueMap = pinia.valueMap.set(at, cell);
pinia.sortedMap = pinia.sortedMap.set(at, cell);
pinia.orderedMap = pinia.orderedMap.set(at, cell);
pinia.valueSet = pinia.valueSet.add(at).toggle(at);
pinia.sortedSet = pinia.sortedSet.add(at);
pinia.orderedSet = pinia.orderedSet.delete(at);
pinia.history = pinia.history.push(pinia.valueMap);
expectTypeOf(pinia.$state).toExtend<State>();
expectTypeOf(ref(initial).value).toExtend<State>();
expectTypeOf(reactive(initial)).toExtend<State>();

const setup = defineStore('setup', () => ({ marks: shallowRef(initial.valueSet) }))();
setup.marks = setup.marks.add(at).toggle(at);

expectTypeOf(observable(initial)).toEqualTypeOf<State>();
createStore<State>()(() => initial).setState(({ valueMap }) => ({ valueMap: valueMap.delete(at) }));
