import { ValueMap } from 'equimap';
import { diffDeep, getIn, merge3Deep, rebase, setIn } from 'equimap/nested';
import { UndoHistory } from 'equimap/store';
import type { Nested, Row } from './suite.js';

interface State {
  app: { board: { rows: ValueMap<string, Row> } };
}

export default {
  from: (rows) => ({ app: { board: { rows: ValueMap.from(rows.map((row) => [row.id, row])) } } }),
  setVotes: (state, id, votes) => setIn(state, ['app', 'board', 'rows', id, 'votes'], votes),
  getVotes: (state, id) => getIn(state, ['app', 'board', 'rows', id, 'votes'])!,
  versions: {
    countChanges: (before, after) => diffDeep(before, after).length,
    merge: (base, ours, theirs) => merge3Deep(base, ours, theirs).merged,
    historyOf: (states) => UndoHistory.from({ past: states.slice(0, -1), present: states.at(-1)! }),
    rebase: (history, edit) => rebase(history, edit(history.present)),
    oldest: (history) => history.past[0],
  },
} satisfies Nested<State, UndoHistory<State>>;
