import { configureStore, createEntityAdapter, createSlice } from '@reduxjs/toolkit';
import { setAutoFreeze } from 'immer';
import type { Drafts, Entities, Row } from './suite.js';

function open(rows: Row[], freezes: boolean): Entities {
  setAutoFreeze(freezes);
  const adapter = createEntityAdapter<Row>({ sortComparer: (a, b) => b.votes - a.votes });
  const { reducer, actions } = createSlice({
    name: 'rows',
    initialState: adapter.getInitialState({}, rows),
    reducers: { updated: adapter.updateOne },
  });
  const store = configureStore({ reducer });
  return {
    setVotes: (id, votes) => void store.dispatch(actions.updated({ id, changes: { votes } })),
    // By its ids, as `selectAll` would list every entity.
    firstPage() {
      const { ids, entities } = store.getState();
      return ids.slice(0, 20).map((id) => entities[id]);
    },
  };
}

export default {
  entities: { open: (rows) => open(rows, true), copiesRows: true },
} satisfies Drafts;

export const unfrozen: Drafts = {
  entities: { open: (rows) => open(rows, false), copiesRows: true },
};
