// A browser may hold a board from equimap's first release, which kept it in a journal. That board
// began as the sample too, so its edits are how it differs from the sample.

import type { ValueMap } from 'equimap';
import { openJournal } from 'equimap/codec';
import type { ValueList } from 'equimap/list';
import { merge3Deep } from 'equimap/nested';
import { del, get, set } from 'idb-keyval';
import { columnsOf, RULES, type Board, type Card, type Status } from '../model/board.ts';
import { generateBoard, SAMPLE_SIZE } from '../model/generate.ts';
import { until } from '../state/store.ts';
import { boardStore, sessionStore } from '../state/stores.ts';

const JOURNAL = 'equimap-board';
const DONE = 'taken-over';

interface JournalBoard {
  readonly cards: ValueMap<number, Card & { status: Status }>;
  readonly columns: Record<Status, ValueList<{ id: number }>>;
}

/** Merges the journal's edits into the shared board, once. The journal itself stays as it is. */
export function takeOverJournal(): Promise<void> {
  // The lock is the one that the journal's writer holds. It also keeps a second tab from repeating this.
  return navigator.locks.request(JOURNAL, async () => {
    if (await get(DONE)) return;
    const { state } = await openJournal<{ board: JournalBoard }>(
      { get, set, delete: del },
      JOURNAL,
    );
    if (!state) return;

    const [sample, saved] = [generateBoard(SAMPLE_SIZE), convert(state.board)];
    boardStore.setState(merge3Deep(sample, boardStore.getState(), saved, RULES).merged);
    boardStore.clearHistory();
    await until(sessionStore, ({ copy, isSent }) => copy === 'saved' && isSent);
    await set(DONE, true);
  });
}

/** Stops trying to take over a journal that cannot be read. */
export const giveUpJournal = () => set(DONE, true);

function convert({ cards, columns }: JournalBoard): Board {
  return {
    cards: cards.mapValues(({ status: _, ...card }) => card),
    columns: columnsOf((status) => columns[status].map(({ id }) => id)),
  };
}
