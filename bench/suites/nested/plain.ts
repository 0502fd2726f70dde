import type { Row } from './suite.js';

export interface PlainState {
  app: { board: { rows: Record<string, Row> } };
}

/** What the libraries that draft plain objects have in common. */
export const plain = {
  copiesRows: true,
  from: (rows: Row[]): PlainState => ({
    app: { board: { rows: Object.fromEntries(rows.map((row) => [row.id, row])) } },
  }),
  getVotes: (state: PlainState, id: string) => state.app.board.rows[id].votes,
};
