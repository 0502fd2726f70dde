// One dispatched update to a large Redux Toolkit state, in a production build.
import { keySource } from '../data.js';
import { jobsOf } from '../job.js';
import { time } from '../measure.js';

const LIBRARIES = {
  equimap: async (entries) => ({
    counts: (await import('equimap')).ValueMap.from(entries),
    write: (state, key, value) => (state.counts = state.counts.set(key, value)),
    read: (state, key) => state.counts.get(key),
  }),
  'immer-object': async (entries) => ({
    counts: Object.fromEntries(entries),
    write: (state, key, value) => (state.counts[key] = value),
    read: (state, key) => state.counts[key],
  }),
  async 'immer-map'(entries) {
    (await import('immer')).enableMapSet();
    return {
      counts: new Map(entries),
      write: (state, key, value) => state.counts.set(key, value),
      read: (state, key) => state.counts.get(key),
    };
  },
};

export const jobs = jobsOf(Object.keys(LIBRARIES), ['word']);

const size = 100_000;

export async function* cells(job) {
  const { configureStore, createSlice } = await import('@reduxjs/toolkit');
  const words = (await keySource(job.keys))(size);
  const { counts, write, read } = await LIBRARIES[job.library](words.map((word) => [word, 0]));
  const { reducer, actions } = createSlice({
    name: 'counts',
    initialState: { counts },
    reducers: { put: (state, { payload }) => void write(state, payload.key, payload.value) },
  });
  const store = configureStore({ reducer });

  const prepare = (sample) => ({ key: words[sample % size], value: sample + 1 });
  const run = (payload) => {
    store.dispatch(actions.put(payload));
    return read(store.getState(), payload.key);
  };
  yield { op: 'dispatch', size, measure: () => time({ prepare, run }, job.budget), expected: 1 };
}
