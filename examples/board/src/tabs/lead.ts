import type { Journal } from 'equimap/codec';
import { diffDeep, patchDeep } from 'equimap/nested';
import type { Board } from '../model/board';
import { receive } from '../state/actions';
import { historyStore, report } from '../state/stores';
import { listen, send, thisTab, type Revision } from './channel';

/** Commits and saves the edits of every tab, from this revision on, until this tab closes. */
export function lead(journal: Journal<Revision>, agreed: Revision): void {
  function save(revision: Revision): void {
    report({ role: 'leader', isBehind: true });
    journal.save(revision).then(
      () => report({ isBehind: revision !== agreed, problem: undefined }),
      (error: Error) => report({ problem: `Not saved: ${error.message}` }),
    );
  }

  function commit(author: string, board: Board): void {
    const changes = diffDeep(agreed.board, board);
    send({ type: 'commit', leader: thisTab, author, base: agreed.number, changes });
    agreed = { number: agreed.number + 1, board };
    save(agreed);
  }

  function commitOurs(): void {
    const { present } = historyStore.getState();
    if (present !== agreed.board) commit(thisTab, present);
  }

  listen((message) => {
    if (message.type === 'hello') send({ type: 'snapshot', leader: thisTab, revision: agreed });
    if (message.type === 'proposal' && message.leader === thisTab) {
      if (message.base !== agreed.number) return;
      const base = agreed.board;
      commit(message.author, patchDeep(base, message.changes));
      receive(base, agreed.board);
    }
  });
  historyStore.subscribe(commitOurs);

  // A journal's first save writes the whole state. Do that now, so that no edit has to.
  save(agreed);
  commitOurs();
  send({ type: 'leading' });
}
