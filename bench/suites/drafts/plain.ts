// The tables of the libraries that draft plain data.

import type { Row, Table } from './suite.js';

type Produce = <State>(state: State, recipe: (draft: State) => void) => State;

export const inObject = (produce: Produce): Table<{ rows: Record<string, Row> }> => ({
  copiesRows: true,
  from: (rows) => ({ rows: Object.fromEntries(rows.map((row) => [row.id, row])) }),
  setVotes: (state, id, votes) => produce(state, (draft) => void (draft.rows[id].votes = votes)),
  getVotes: (state, id) => state.rows[id].votes,
});

export const inMap = (produce: Produce): Table<{ rows: Map<string, Row> }> => ({
  copiesRows: true,
  from: (rows) => ({ rows: new Map(rows.map((row) => [row.id, row])) }),
  setVotes: (state, id, votes) =>
    produce(state, (draft) => void (draft.rows.get(id)!.votes = votes)),
  getVotes: (state, id) => state.rows.get(id)!.votes,
});
