import { openJournal } from 'equimap/codec';
import { reconcile } from 'equimap/nested';
import { del, get, set } from 'idb-keyval';
import { generateBoard } from '../model/generate';
import { receive } from '../state/actions';
import { report } from '../state/stores';
import type { Revision } from './channel';
import { follow } from './follow';
import { lead } from './lead';

const NAME = 'equimap-board';

/** Follows until this tab gets the lock, and with it the journal, which has one writer. */
export function connect(): void {
  const stopFollowing = follow();

  async function takeOver(): Promise<never> {
    const journal = await openJournal<Revision>({ get, set, delete: del }, NAME);
    const heard = stopFollowing();
    const start = later(heard, journal.state) ?? { number: 0, board: generateBoard(50_000) };
    receive(heard?.board, start.board);
    lead(journal, start);
    return new Promise(() => {}); // Holds the lock for as long as the tab lives.
  }

  navigator.locks
    .request(NAME, takeOver)
    .catch((error: Error) => report({ problem: `The journal did not open: ${error.message}` }));
}

/** The last leader may have closed with a commit sent but not saved, or saved but not heard. */
function later(heard: Revision | undefined, saved: Revision | undefined): Revision | undefined {
  if (!heard || !saved) return heard ?? saved;
  return saved.number > heard.number ? reconcile(heard, saved) : heard;
}
