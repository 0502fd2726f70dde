// The work that every library does: the flights of two tables pay a fee for each mile to both of
// their airports, and the fees are summed by origin.

import type { Flight } from '../views/dashboard.js';

export type { Flight };

export interface Ledger {
  edit(id: number, flight: Flight): void;
  feesFrom(origin: string): number;
}

/** Which of the two tables has a flight. */
export const isArchived = (id: number) => id % 2 === 0;

/** Makes an edit, and gives a number from the result of one operator. */
export type Probe = (id: number, flight: Flight) => number;

export const OPERATORS = [
  'union',
  'intersection',
  'difference',
  'flatMap',
  'joinMany',
  'rollUp',
  'sortByKey',
  'take',
  'combine',
] as const;
export type Operator = (typeof OPERATORS)[number];

/** A flight's id is its index, and `rates` has each airport's fee for a mile. */
export interface Queries {
  ledger(flights: readonly Flight[], rates: ReadonlyMap<string, number>): Ledger;
  probe?(operator: Operator, flights: readonly Flight[], rates: ReadonlyMap<string, number>): Probe;
}
