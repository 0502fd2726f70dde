// A browser may hold a board from equimap's first release, which kept it in a journal. That board
// began as the sample too, and could neither add nor delete a card. So its edits are how it differs
// from a sample of its size.

import type { ValueMap } from 'equimap';
import { openJournal } from 'equimap/codec';
import type { ValueList } from 'equimap/list';
import { merge3Deep } from 'equimap/nested';
import { del, get, keys, set } from 'idb-keyval';
import { columnsOf, RULES, type Board, type Card, type Status } from '../model/board.ts';
import { generateBoard } from '../model/generate.ts';
import { until } from '../state/store.ts';
import { boardStore, sessionStore } from '../state/stores.ts';

const JOURNAL = 'equimap-board';
const DONE = 'taken-over';

interface JournalBoard {
  readonly cards: ValueMap<number, Card & { status: Status }>;
  readonly columns: Record<Status, ValueList<{ id: number }>>;
}

/** Merges the journal's edits into the shared board, once. Its records stay where they are. */
export function takeOverJournal(): Promise<void> {
  // The journal's writer holds this lock. It also keeps a second tab from doing the same.
  return navigator.locks.request(JOURNAL, async () => {
    if (await get(DONE)) return;
    const saved = await readJournal();
    if (!saved) return;

    const sample = generateBoard(saved.cards.size);
    boardStore.setState(merge3Deep(sample, boardStore.getState(), saved, RULES).merged);
    boardStore.clearHistory();
    await until(sessionStore, ({ copy, isSent }) => copy === 'saved' && isSent);
    await set(DONE, true);
  });
}

/** Stops trying to take over a journal that cannot be read. */
export const giveUpJournal = () => set(DONE, true);

async function readJournal(): Promise<Board | undefined> {
  // Opening a journal that is not there would start one.
  if (!(await keys()).some((key) => String(key).startsWith(JOURNAL))) return;
  const { state } = await openJournal<{ board: JournalBoard }>({ get, set, delete: del }, JOURNAL);
  if (!state) return;
  const { cards, columns } = state.board;
  return {
    cards: cards.mapValues(({ status: _, ...card }) => card),
    columns: columnsOf((status) => columns[status].map(({ id }) => id)),
  };
}
