import { ValueMap } from 'equimap';
import { ValueList } from 'equimap/list';
import type { Rules } from 'equimap/nested';

export const STATUSES = ['Backlog', 'Doing', 'Review', 'Done'] as const;
export const PRIORITIES = ['Urgent', 'High', 'Medium', 'Low'] as const;
export const TEAMS = ['Billing', 'Data', 'Mobile', 'Platform', 'Search', 'Web'] as const;
export const POINTS = [1, 2, 3, 5, 8, 13] as const;

export type Status = (typeof STATUSES)[number];

/** A card has no status of its own, which could disagree with its column after two people's moves. */
export interface Card {
  readonly title: string;
  readonly priority: (typeof PRIORITIES)[number];
  readonly team: (typeof TEAMS)[number];
  readonly points: number;
}

export interface Board {
  readonly cards: ValueMap<number, Card>;
  /** The ids of the cards, from the top down. */
  readonly columns: Readonly<Record<Status, ValueList<number>>>;
}

export interface Place {
  readonly status: Status;
  readonly index: number;
}

/** The name of the Yjs document, and of the state in it. */
export const NAME = 'board';

/** An id that goes to another column is still one item, so two people's moves cannot double it. */
export const RULES: Rules = { paths: { 'columns.*': 'movable' } };

export const EMPTY: Board = { cards: ValueMap.empty(), columns: columnsOf(() => []) };

/** Makes each column from its ids. */
export function columnsOf(idsIn: (status: Status) => Iterable<number>): Board['columns'] {
  const columns = STATUSES.map((status) => [status, ValueList.from(idsIn(status))]);
  return Object.fromEntries(columns);
}
