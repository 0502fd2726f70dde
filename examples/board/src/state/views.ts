import { memoize } from 'equimap/cache';
import * as Eq from 'equimap/equiv';
import { view, watch } from 'equimap/views';
import { PRIORITIES, STATUSES, type Card } from '../model/board';
import type { History } from '../model/history';
import { historyStore } from './stores';

const cards = view((history: History) => history.present.cards);

/** Tells a card's components, and no others, when it changes. */
export const watchedCards = watch(historyStore, cards);

const byStatus = cards.groupBy((card) => card.status);
export const countByStatus = byStatus.each((group) => group.count());
export const pointsByStatus = byStatus.each((group) => group.sum((card) => card.points));

const SORT_KEYS = {
  Card: (_, id) => id,
  Title: (card) => card.title.toLowerCase(),
  Status: (card) => STATUSES.indexOf(card.status),
  Priority: (card) => PRIORITIES.indexOf(card.priority),
  Team: (card) => card.team,
  Points: (card) => card.points,
} satisfies Record<string, (card: Card, id: number) => string | number>;

export type Heading = keyof typeof SORT_KEYS;
export const HEADINGS = Object.keys(SORT_KEYS) as Heading[];

export interface Sort {
  readonly by: Heading;
  readonly descending: boolean;
}

const sorted = memoize(
  ({ by, descending }: Sort) =>
    cards.sortBy<string | number>(
      SORT_KEYS[by],
      descending ? Eq.reverse(Eq.structural) : Eq.structural,
    ),
  { max: 4 },
);

/** The sorted cards that have all these words. A new search reads every card, and an edit one. */
export const found = memoize(
  (sort: Sort, words: readonly string[]) => {
    if (words.length === 0) return sorted(sort);
    return sorted(sort).filter((card, [, id]) => {
      const text =
        `#${id} ${card.title} ${card.status} ${card.priority} ${card.team}`.toLowerCase();
      return words.every((word) => text.includes(word));
    });
  },
  { max: 8 },
);
