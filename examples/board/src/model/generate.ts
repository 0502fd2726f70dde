import { ValueMap } from 'equimap';
import { columnsOf, POINTS, PRIORITIES, TEAMS, type Board, type Status } from './board.ts';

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

/** The sample board. It must not change, as `sync/take-over.ts` finds edits by comparing with it. */
export function generateBoard(size: number): Board {
  let seed = 1;
  function pick<T>(choices: readonly T[]): T {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return choices[Math.floor((seed / 2 ** 32) * choices.length)];
  }

  const rows = Array.from({ length: size }, (_, index) => ({
    id: index + 1,
    title: `${pick(VERBS)} ${pick(THINGS)} in ${pick(PARTS)}`,
    status: pick(LIKELY),
    priority: pick(PRIORITIES),
    team: pick(TEAMS),
    points: pick(POINTS),
  }));

  return {
    cards: ValueMap.from(rows.map(({ id, status: _, ...card }) => [id, card])),
    columns: columnsOf((status) => rows.filter((row) => row.status === status).map(({ id }) => id)),
  };
}
