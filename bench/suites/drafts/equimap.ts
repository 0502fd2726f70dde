import { configureStore, createSlice } from '@reduxjs/toolkit';
import { ValueMap } from 'equimap';
import { produce, setIn } from 'equimap/nested';
import { createEntityAdapter } from 'equimap/toolkit';
import type { Drafts, Entities, Row, Table } from './suite.js';

const table: Table<{ rows: ValueMap<string, Row> }> = {
  from: (rows) => ({ rows: ValueMap.keyBy(rows, (row) => row.id) }),
  setVotes: (state, id, votes) =>
    produce(state, (draft) => void (draft.rows.get(id)!.votes = votes)),
  getVotes: (state, id) => state.rows.get(id)!.votes,
};

const tableBySetIn: typeof table = {
  ...table,
  setVotes: (state, id, votes) => setIn(state, ['rows', id, 'votes'], votes),
};

function open(rows: Row[]): Entities {
  const adapter = createEntityAdapter<Row>({ sortComparer: (a, b) => b.votes - a.votes });
  const { reducer, actions } = createSlice({
    name: 'rows',
    initialState: adapter.getInitialState({}, rows),
    reducers: { updated: adapter.updateOne },
  });
  const store = configureStore({ reducer });
  const { selectPage } = adapter.getSelectors();
  return {
    setVotes: (id, votes) => void store.dispatch(actions.updated({ id, changes: { votes } })),
    firstPage: () => selectPage(store.getState(), 0, 20),
  };
}

export default { produce, table, entities: { open } } satisfies Drafts;

export const bySetIn: Drafts = { table: tableBySetIn };
