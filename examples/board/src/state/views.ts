import { memoize } from 'equimap/cache';
import * as Eq from 'equimap/equiv';
import { view, watch } from 'equimap/views';
import { PRIORITIES, STATUSES, type Board, type Card, type Status } from '../model/board.ts';
import { statusesOf } from '../model/statuses.ts';
import { boardStore } from './stores.ts';

export interface PlacedCard extends Card {
  readonly status: Status;
}

const cards = view((board: Board) => board.cards)
  .intersection(statusesOf)
  .join(
    statusesOf,
    (_, id) => id,
    (card, status): PlacedCard => ({ ...card, status: status! }),
  );

/** Tells a card's components, and no others, when it changes. */
export const watchedCards = watch(boardStore, cards);

export const pointsByStatus = cards
  .groupBy((card) => card.status)
  .each((group) => group.sum((card) => card.points));

const SORT_KEYS = {
  Card: (_, id) => id,
  Title: (card) => card.title,
  Status: (card) => STATUSES.indexOf(card.status),
  Priority: (card) => PRIORITIES.indexOf(card.priority),
  Team: (card) => card.team,
  Points: (card) => card.points,
} satisfies Record<string, (card: PlacedCard, id: number) => SortKey>;

type SortKey = string | number;
export type Heading = keyof typeof SORT_KEYS;
export const HEADINGS = Object.keys(SORT_KEYS) as Heading[];

export interface Sort {
  readonly by: Heading;
  readonly descending: boolean;
}

const collator = new Intl.Collator(undefined, { numeric: true });
const ascending = Eq.ordering<SortKey>((a, b) =>
  typeof a === 'number' ? a - Number(b) : collator.compare(a, String(b)),
);

const sorted = memoize(
  ({ by, descending }: Sort) =>
    cards.sortBy<SortKey>(SORT_KEYS[by], descending ? Eq.reverse(ascending) : ascending),
  { max: 4 },
);

/** The key under which a card is in the sorted list, unless it has been deleted. */
export function rowKey({ by }: Sort, id: number): [SortKey, number] | undefined {
  const card = watchedCards.get(id);
  return card && [SORT_KEYS[by](card, id), id];
}

/** Drops case and accents, so that "eclair" finds "Éclair". */
const fold = (text: string) =>
  text
    .normalize('NFKD')
    .replace(/\p{Mn}/gu, '')
    .toLowerCase();

/** The sorted cards that have every word of the query. A new search reads all cards, and an edit one. */
export function found(sort: Sort, query: string) {
  const words = fold(query).match(/\S+/g);
  if (!words) return sorted(sort);
  return sorted(sort).filter((card, [, id]) => {
    const text = fold(`#${id} ${card.title} ${card.status} ${card.priority} ${card.team}`);
    return words.every((word) => text.includes(word));
  });
}
