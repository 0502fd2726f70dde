import { Map } from 'immutable';
import type { Nested } from './suite.js';

export default {
  from: (rows) =>
    Map<string, unknown>().setIn(
      ['app', 'board', 'rows'],
      Map(rows.map((row) => [row.id, Map(row)] as const)),
    ),
  setVotes: (state, id, votes) => state.setIn(['app', 'board', 'rows', id, 'votes'], votes),
  getVotes: (state, id) => state.getIn(['app', 'board', 'rows', id, 'votes']) as number,
} satisfies Nested<Map<string, unknown>>;
