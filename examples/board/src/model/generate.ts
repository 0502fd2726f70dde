import { ValueMap } from 'equimap';
import { ValueList } from 'equimap/list';
import { POINTS, PRIORITIES, TEAMS, type Board, type Card, type Status } from './board';

const words = (text: string) => text.split(', ');
const VERBS = words('Fix, Speed up, Test, Document, Simplify, Measure, Redesign, Translate, Audit');
const THINGS = words(
  'retries, paging, alerts, uploads, exports, filters, caching, sign-in, invoices, webhooks, drafts',
);
const PARTS = words(
  'the gateway, checkout, the inbox, reports, the scheduler, settings, the API, the importer, maps',
);
/** A status is here as often as it is likely. */
const LIKELY: Status[] = ['Backlog', 'Backlog', 'Backlog', 'Doing', 'Review', 'Done', 'Done'];

/** A board that is the same for the same seed. */
export function generateBoard(size: number, seed = 1): Board {
  function pick<T>(choices: readonly T[]): T {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return choices[Math.floor((seed / 2 ** 32) * choices.length)];
  }

  const entries = Array.from({ length: size }, (_, index): [number, Card] => [
    index + 1,
    {
      title: `${pick(VERBS)} ${pick(THINGS)} in ${pick(PARTS)}`,
      status: pick(LIKELY),
      priority: pick(PRIORITIES),
      team: pick(TEAMS),
      points: pick(POINTS),
    },
  ]);
  const column = (status: Status) =>
    ValueList.from(entries.filter(([, card]) => card.status === status).map(([id]) => ({ id })));

  return {
    cards: ValueMap.from(entries),
    columns: {
      Backlog: column('Backlog'),
      Doing: column('Doing'),
      Review: column('Review'),
      Done: column('Done'),
    },
  };
}
