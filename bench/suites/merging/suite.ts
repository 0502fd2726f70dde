import { duration, ratio, time, times, type Suite } from '../../harness/index.js';

export interface Card {
  id: number;
  title: string;
}

/** A board of two lists. */
export interface Merging<Board = unknown> {
  from(todo: Card[], done: Card[]): Board;
  /** Moves a card from the first list to the middle of the second. */
  finish(board: Board, index: number): Board;
  /** Moves a card to the top of the first list. */
  raise(board: Board, index: number): Board;
  /** Gives the length of the second list. */
  merge(base: Board, ours: Board, theirs: Board): number;
}

const [SMALL, LARGE] = [10_000, 100_000];
const [ACROSS, WITHIN] = ['between lists', 'within a list'];

export default {
  title: 'Merging moves',
  about: "`merge3Deep` of one move a side, in two `'movable'` lists of 100,000 records together.",
  engines: ['node24', 'chromium'],
  libraries: { equimap: './equimap.ts' },
  against: [],

  *cells(boards, { smoke }) {
    for (const size of smoke ? [200] : [SMALL, LARGE]) {
      const half = size / 2;
      const cards = (first: number) => times(half, (i) => ({ id: first + i, title: `Card ${i}` }));
      for (const [op, move, growth] of [
        [ACROSS, boards.finish, 2],
        [WITHIN, boards.raise, 0],
      ] as const) {
        function measure() {
          const base = boards.from(cards(0), cards(half));
          const sides = times(21, (i) => move(base, 2 + ((i * 7919) % (half - 2))));
          const run = () => times(20, (i) => boards.merge(base, sides[i], sides[i + 1]))[0];
          return time({ count: 20, run, warmsSlowly: true });
        }
        yield { op, size, measure, expected: half + growth };
      }
    }
  },

  summary: (results) =>
    [ACROSS, WITHIN].map((op) => {
      const at = (size: number) => results.value('equimap', { op, size });
      const figure =
        duration(at(LARGE)) && `${duration(at(LARGE))} (${ratio(at(LARGE) / at(SMALL))})`;
      return [`Moves ${op} (against the time at 10,000)`, figure];
    }),
} satisfies Suite<Merging>;
