import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { ENGINES, duration, ratio, time, type Suite } from '../../harness/index.js';
import { keySource } from '../../maps/keys.js';

/** A way to keep a number for each word in a slice's state. */
export interface Counts<Held = unknown> {
  from(entries: [string, number][]): Held;
  write(state: { counts: Held }, key: string, value: number): void;
  read(counts: Held, key: string): number | undefined;
}

export default {
  title: 'Versions and sets',
  about:
    'A Redux Toolkit store has 100,000 entries, in a `ValueMap` or, under Immer, in a plain object or a native `Map`.',
  engines: ENGINES,
  libraries: {
    equimap: './equimap.ts',
    'immer-object': './immer.ts#object',
    'immer-map': './immer.ts#map',
  },
  keys: ['word'],

  async *cells({ from, write, read }, job) {
    const size = job.smoke ? 100 : 100_000;
    const words = (await keySource(job.keys))(size) as string[];

    function measure() {
      const { reducer, actions } = createSlice({
        name: 'counts',
        initialState: { counts: from(words.map((word) => [word, 0])) },
        reducers: {
          put: (state, { payload }: PayloadAction<[string, number]>) => write(state, ...payload),
        },
      });
      const store = configureStore({ reducer });
      return time({
        prepare: (sample): [string, number] => [words[sample % size], sample + 1],
        run(entry) {
          store.dispatch(actions.put(entry));
          return read(store.getState().counts, entry[0])!;
        },
      });
    }
    yield { op: 'dispatch', size, measure, expected: 1 };
  },

  summary: (results) => [
    ['One dispatched update', duration(results.value('equimap'))],
    [
      'The same, against the faster under Immer',
      ratio(results.lead(['immer-object', 'immer-map'])),
    ],
  ],
} satisfies Suite<Counts>;
