import { bytes, duration, lazy, ratio, time, times, weigh } from '../../harness/index.js';
import type { Cell, Suite } from '../../harness/index.js';

export interface Row {
  id: string;
  title: string;
  votes: number;
}

/** A state whose rows lie at `app.board.rows`, each under its id. */
export interface Nested<State = unknown, History = unknown> {
  from(rows: Row[]): State;
  setVotes(state: State, id: string, votes: number): State;
  getVotes(state: State, id: string): number;
  /** Whether a write copies all the rows, so that one is enough for a sample. */
  copiesRows?: boolean;
  versions?: Versions<State, History>;
}

export interface Versions<State, History> {
  countChanges(before: State, after: State): number;
  merge(base: State, ours: State, theirs: State): State;
  historyOf(states: State[]): History;
  rebase(history: History, edit: (present: State) => State): History;
  oldest(history: History): State;
}

const [SMALL, LARGE] = [10_000, 100_000];
const STEPS = 100;

function* cellsAt(nested: Nested, size: number, smoke: boolean): Iterable<Cell> {
  const ids = times(size, (index) => `row-${index}`);
  /** Spreads edits over the rows. */
  const idAt = (edit: number) => ids[(edit * 7919) % size];
  const base = lazy(() =>
    nested.from(ids.map((id) => ({ id, title: `Title of ${id}`, votes: 0 }))),
  );
  const vote = (state: unknown, edit: number) => nested.setVotes(state, idAt(edit), 1);
  const tenApart = (first: number) => times(10, (index) => first + index).reduce(vote, base());

  const writes = nested.copiesRows ? 1 : 1000;
  yield {
    op: 'setIn',
    size,
    expected: 1,
    measure() {
      const state = base();
      return time({
        count: writes,
        warmsSlowly: true,
        prepare: (sample) => times(writes, (index) => idAt(sample * writes + index)),
        run(edited) {
          let next = state;
          for (const id of edited) next = nested.setVotes(state, id, 1);
          return nested.getVotes(next, edited[writes - 1]);
        },
      });
    },
  };

  const { versions } = nested;
  if (versions === undefined) return;
  const history = lazy(() => {
    const states = [base()];
    for (let step = 0; step < STEPS; step++) states.push(vote(states[step], step));
    return versions.historyOf(states);
  });
  const takeIn = (into: unknown, edit: number) =>
    versions.rebase(into, (present) => nested.setVotes(present, idAt(STEPS + edit), 2));
  const oldestVotes = (of: unknown, edit: number) =>
    nested.getVotes(versions.oldest(of), idAt(STEPS + edit));

  yield {
    op: 'diffDeep',
    size,
    expected: 100,
    measure() {
      const others = times(10, (index) => tenApart(10 * index));
      const run = () =>
        others.reduce<number>((sum, other) => sum + versions.countChanges(base(), other), 0);
      return time({ count: others.length, run, warmsSlowly: true });
    },
  };
  yield {
    op: 'merge3Deep',
    size,
    expected: 10,
    measure() {
      const ours = tenApart(100);
      const others = times(10, (index) => tenApart(10 * index));
      const run = () =>
        others.reduce<number>(
          (sum, theirs, index) =>
            sum + nested.getVotes(versions.merge(base(), ours, theirs), idAt(10 * index)),
          0,
        );
      return time({ count: others.length, run, warmsSlowly: true });
    },
  };
  yield {
    op: 'rebase',
    size,
    expected: 2,
    measure() {
      const start = history();
      return time({
        warmsSlowly: true,
        prepare: (sample) => sample,
        run: (edit) => oldestVotes(takeIn(start, edit), edit),
      });
    },
  };
  yield {
    op: 'rebased history',
    size,
    expected: 2,
    measure() {
      const start = history();
      return weigh({
        make: () => times(smoke ? 5 : 1000, (edit) => edit).reduce(takeIn, start),
        answerOf: (rebased) => oldestVotes(rebased, 0),
      });
    },
  };
}

export default {
  title: 'Nested state',
  about:
    'A state with 100,000 records three levels down. equimap and Immutable.js keep the records in ' +
    'their own map; Immer and Mutative keep them in a plain object, with their default options.',
  engines: ['node24', 'chromium'],
  libraries: {
    equimap: './equimap.ts',
    immutable: './immutable.ts',
    immer: './immer.ts',
    mutative: './mutative.ts',
  },

  *cells(nested, { smoke }) {
    for (const size of smoke ? [200] : [SMALL, LARGE]) yield* cellsAt(nested, size, smoke);
  },

  summary(results) {
    const at = (op: string, size = LARGE) => results.value('equimap', { op, size });
    const withGrowth = (op: string) =>
      duration(at(op)) && `${duration(at(op))} (${ratio(at(op) / at(op, SMALL)) ?? '?'})`;
    const setIn = { op: 'setIn', size: LARGE };
    return [
      ['`setIn` of one field', duration(at('setIn'))],
      ['Its speed against Immutable.js', ratio(results.lead('immutable', setIn))],
      [
        'Its speed against the faster of Immer and Mutative',
        ratio(results.lead(['immer', 'mutative'], setIn)),
      ],
      [
        '`diffDeep`, ten changes apart (against its time at 10,000 records)',
        withGrowth('diffDeep'),
      ],
      ['`merge3Deep`, ten changes a side (the same)', withGrowth('merge3Deep')],
      ['`rebase` of 100 steps (the same)', withGrowth('rebase')],
      ['New memory in that history after 1,000 rebases', bytes(at('rebased history'))],
    ];
  },
} satisfies Suite<Nested>;
