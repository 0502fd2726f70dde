import { createSlice } from '@reduxjs/toolkit';
import { createEntityAdapter, drafted } from 'equimap/toolkit';
import { same } from './support/assert.js';

export default {
  'a slice edits entities whose ids are objects'() {
    const adapter = createEntityAdapter();
    const { reducer, actions } = createSlice({
      name: 'posts',
      initialState: adapter.getInitialState(),
      reducers: {
        added: adapter.addOne,
        renamed: drafted((state, { payload }) => void (state.entities.get(payload).title = 'b')),
      },
    });
    const before = reducer(undefined, actions.added({ id: { org: 1 }, title: 'a' }));
    const after = reducer(before, actions.renamed({ org: 1 }));
    const { selectAll } = adapter.getSelectors();
    same(
      [before, after].map((state) => selectAll(state)[0].title),
      ['a', 'b'],
    );
  },
};
