import { diff } from 'equimap';
import { deleteIn } from 'equimap/nested';
import { STATUSES, type Board } from './board';

/**
 * A merge takes each column alone, so a card that two tabs moved can end up in two of them. This
 * keeps the slot that agrees with the card's status. It reads only where `merged` differs from
 * `sound`, a board in which every card has one slot.
 */
export function tidy(sound: Board, merged: Board): Board {
  let board = merged;
  for (const status of STATUSES) {
    const splices = diff(sound.columns[status], merged.columns[status]);
    const lifted = new Set(splices.flatMap(({ before }) => before.map(({ id }) => id)));
    const placed = new Set<number>();

    // From the end, so that a removal shifts no index that is still to come.
    for (const { index, after } of splices.toReversed()) {
      for (const [offset, { id }] of [...after.entries()].reverse()) {
        const stayed = sound.cards.get(id)?.status === status && !lifted.has(id);
        const belongs = merged.cards.get(id)?.status === status;
        if (belongs && !stayed && !placed.has(id)) placed.add(id);
        else board = deleteIn(board, ['columns', status, index + offset]);
      }
    }
  }
  return board;
}
