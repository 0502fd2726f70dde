import {
  bytes,
  duration,
  ENGINES,
  lazy,
  ratio,
  readJson,
  seededRandom,
  time,
  times,
  weigh,
  type Suite,
} from '../../harness/index.js';
import { TOP, type Dashboard, type Flight, type Load } from './dashboard.js';

const ROWS = 100_000;
const MANY_ROWS = 1_000_000;
const EDITS = 50;

/** Reads what a screen would show. */
function glance(dashboard: Dashboard, origin: string): number {
  const weighted = (sum: number, delay: number, rank: number) => sum + delay * (TOP - rank);
  return dashboard.worstDelays().reduce(weighted, dashboard.lateMiles(origin));
}

function timeEdits(load: Load, rows: Flight[]) {
  const dashboard = load(rows);
  const random = seededRandom();
  glance(dashboard, rows[0].origin);
  return time({
    count: EDITS,
    warmsSlowly: true,
    // A row takes the delay of another, so it may enter the filter, leave it or move within it.
    prepare: () =>
      times(EDITS, () => {
        const id = random(rows.length);
        return { id, flight: { ...rows[id], delay: rows[random(rows.length)].delay } };
      }),
    run: (edits) =>
      edits.reduce((sum, { id, flight }) => {
        dashboard.edit(id, flight);
        return sum + glance(dashboard, flight.origin);
      }, 0),
  });
}

export default {
  title: 'Views',
  about:
    'A filter, sums by group and the top 20 of a sorted order, kept over 100,000 rows and read ' +
    'after each edit. The rows repeat `flights-20k` from vega-datasets, which is data of the US ' +
    'Bureau of Transportation Statistics. The first evaluation includes loading them.',
  engines: ENGINES,
  libraries: {
    equimap: './equimap.ts',
    'db-ivm': './db-ivm.ts',
    tinybase: './tinybase.ts',
    recomputing: './recomputing.ts',
  },

  async *cells(load, job) {
    const flights = await readJson<Flight[]>('vega-datasets/data/flights-20k.json');
    const rowsOf = (count: number) => times(count, (id) => ({ ...flights[id % flights.length] }));
    const size = job.smoke ? 500 : ROWS;
    const rows = lazy(() => rowsOf(size));
    const { origin } = flights[0];

    yield { op: 'edit', size, measure: () => timeEdits(load, rows()) };
    yield {
      op: 'first',
      size,
      measure: () => time({ prepare: rows, run: (all) => glance(load(all), origin) }),
    };
    yield {
      op: 'memory',
      size,
      measure: () =>
        weigh({
          // The rows are made inside, because TinyBase keeps copies where the others keep them.
          make() {
            const dashboard = load(rowsOf(size));
            glance(dashboard, origin);
            return dashboard;
          },
          answerOf: (dashboard) => glance(dashboard, origin),
          count: size,
        }),
    };
    if (job.library.startsWith('equimap')) {
      const many = job.smoke ? 5000 : MANY_ROWS;
      yield { op: 'edit among many', size: many, measure: () => timeEdits(load, rowsOf(many)) };
    }
  },

  summary(results) {
    const inTurn = (figures: (string | undefined)[]) =>
      figures.includes(undefined) ? undefined : figures.join(' / ');
    const leads = (op: string, peers: string[]) =>
      inTurn(peers.map((peer) => ratio(results.lead(peer, { op }))));
    const valueOf = (op: string, library = 'equimap') => results.value(library, { op });
    const peers = ['db-ivm', 'tinybase'];
    return [
      [
        'One edit, at 100,000 rows / at a million',
        inTurn(['edit', 'edit among many'].map((op) => duration(valueOf(op)))),
      ],
      [
        'One edit, against db-ivm / TinyBase / recomputing',
        leads('edit', [...peers, 'recomputing']),
      ],
      ['The first evaluation', duration(valueOf('first'))],
      ['The first evaluation, against db-ivm / TinyBase', leads('first', peers)],
      [
        'Memory for a row, itself included: equimap / db-ivm / TinyBase',
        inTurn(['equimap', ...peers].map((library) => bytes(valueOf('memory', library)))),
      ],
    ];
  },
} satisfies Suite<Load>;
