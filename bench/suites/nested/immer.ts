import { freeze, produce } from 'immer';
import { plain, type PlainState } from './plain.js';
import type { Nested } from './suite.js';

export default {
  ...plain,
  // Frozen ahead, as Immer advises for large data, so that no write pays for that.
  from: (rows) => freeze(plain.from(rows), true),
  setVotes: (state, id, votes) =>
    produce(state, (draft) => void (draft.app.board.rows[id].votes = votes)),
} satisfies Nested<PlainState>;
