import { create } from 'mutative';
import { plain, type PlainState } from './plain.js';
import type { Nested } from './suite.js';

export default {
  ...plain,
  setVotes: (state, id, votes) =>
    create(state, (draft) => void (draft.app.board.rows[id].votes = votes)),
} satisfies Nested<PlainState>;
