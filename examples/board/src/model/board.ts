import type { ValueMap } from 'equimap';
import type { ValueList } from 'equimap/list';
import { deleteIn, setIn, updateIn } from 'equimap/nested';

export const STATUSES = ['Backlog', 'Doing', 'Review', 'Done'] as const;
export const PRIORITIES = ['Urgent', 'High', 'Medium', 'Low'] as const;
export const TEAMS = ['Billing', 'Data', 'Mobile', 'Platform', 'Search', 'Web'] as const;
export const POINTS = [1, 2, 3, 5, 8, 13] as const;

export type Status = (typeof STATUSES)[number];

export interface Card {
  readonly title: string;
  readonly status: Status;
  readonly priority: (typeof PRIORITIES)[number];
  readonly team: (typeof TEAMS)[number];
  readonly points: number;
}

/** A card's place in a column. It is a record because a merge follows records by their `id`. */
export interface Slot {
  readonly id: number;
}

/** Every card has one slot, in the column of its status. */
export interface Board {
  readonly cards: ValueMap<number, Card>;
  readonly columns: Readonly<Record<Status, ValueList<Slot>>>;
}

export interface Place {
  readonly status: Status;
  readonly index: number;
}

/** Moves a card so that it ends at `to`. A move to where it is returns the same board. */
export function moveCard(board: Board, from: Place, to: Place): Board {
  if (from.status === to.status) {
    return updateIn(board, ['columns', to.status], (slots) => slots.move(from.index, to.index));
  }
  const slot = board.columns[from.status].get(from.index)!;
  board = deleteIn(board, ['columns', from.status, from.index]);
  board = updateIn(board, ['columns', to.status], (slots) => slots.insert(to.index, slot));
  return setIn(board, ['cards', slot.id, 'status'], to.status);
}
