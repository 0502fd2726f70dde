import { diffDeep, patchDeep, reconcile } from 'equimap/nested';
import type { Board } from '../model/board';
import { receive } from '../state/actions';
import { historyStore, report } from '../state/stores';
import { listen, send, thisTab, type Revision } from './channel';

/** Follows whichever tab leads. The result stops that, and gives the last revision heard of. */
export function follow(): () => Revision | undefined {
  let leader = '';
  let agreed: Revision | undefined;
  /** The board of the proposal that is under way. */
  let proposed: Board | undefined;

  function propose(): void {
    if (!agreed || proposed) return;
    const { present } = historyStore.getState();
    const changes = diffDeep(agreed.board, present);
    report({ role: 'follower', isBehind: changes.length > 0 });
    if (changes.length === 0) return;
    proposed = present;
    send({ type: 'proposal', leader, author: thisTab, base: agreed.number, changes });
  }

  function agree(next: Revision): void {
    const base = proposed === next.board ? proposed : agreed?.board;
    agreed = next;
    proposed = undefined;
    receive(base, next.board);
    propose();
  }

  listen((message) => {
    if (message.type === 'leading') send({ type: 'hello' });
    if (message.type === 'snapshot' && message.leader !== leader) {
      leader = message.leader;
      agree(agreed ? reconcile(agreed, message.revision) : message.revision);
    }
    if (message.type === 'commit' && message.leader === leader && agreed) {
      const ours = message.author === thisTab ? proposed : undefined;
      agree({ number: message.base + 1, board: ours ?? patchDeep(agreed.board, message.changes) });
    }
  });
  const unsubscribe = historyStore.subscribe(propose);
  send({ type: 'hello' });

  return () => {
    unsubscribe();
    return agreed;
  };
}
