import {
  duration,
  ENGINES,
  ratio,
  readJson,
  seededRandom,
  time,
  times,
  type Suite,
} from '../../harness/index.js';
import { OPERATORS, type Flight, type Probe, type Queries } from './ledger.js';

const ROWS = 100_000;
const MANY_ROWS = 1_000_000;
const EDITS = 50;

function timeEdits(rows: readonly Flight[], probe: Probe) {
  const random = seededRandom();
  return time({
    count: EDITS,
    warmsSlowly: true,
    // A row takes the destination and the distance of another, so one of its two links moves.
    prepare: () =>
      times(EDITS, () => {
        const id = random(rows.length);
        const { destination, distance } = rows[random(rows.length)];
        return { id, flight: { ...rows[id], destination, distance } };
      }),
    run: (edits) => edits.reduce((sum, { id, flight }) => sum + probe(id, flight), 0),
  });
}

export default {
  title: 'Queries',
  about:
    'A union of two tables, a many-to-many join and sums by group, kept over 100,000 rows and ' +
    'read after each edit. The rows repeat `flights-20k` from vega-datasets, which is data of the ' +
    'US Bureau of Transportation Statistics. Each operator is also timed alone, at two sizes.',
  engines: ENGINES,
  libraries: { equimap: './equimap.ts', 'db-ivm': './db-ivm.ts' },

  async *cells({ ledger, probe }, job) {
    const flights = await readJson<Flight[]>('vega-datasets/data/flights-20k.json');
    const airports = new Set(flights.flatMap((flight) => [flight.origin, flight.destination]));
    const rates = new Map([...airports].map((code, index) => [code, 1 + (index % 7)]));
    const rowsOf = (count: number) => times(count, (id) => ({ ...flights[id % flights.length] }));
    const sizes = job.smoke ? [200, 2000] : [ROWS, MANY_ROWS];

    yield {
      op: 'edit',
      size: sizes[0],
      measure() {
        const rows = rowsOf(sizes[0]);
        const { edit, feesFrom } = ledger(rows, rates);
        feesFrom(rows[0].origin);
        return timeEdits(rows, (id, flight) => {
          edit(id, flight);
          return feesFrom(flight.origin);
        });
      },
    };
    if (!probe) return;
    for (const op of OPERATORS) {
      for (const size of sizes) {
        const measure = () => {
          const rows = rowsOf(size);
          return timeEdits(rows, probe(op, rows, rates));
        };
        yield { op, size, measure };
      }
    }
  },

  summary(results) {
    const growths = OPERATORS.map((op) => {
      const [few, many] = [ROWS, MANY_ROWS].map((size) => results.value('equimap', { op, size }));
      return { op, growth: many / few };
    }).sort((a, b) => a.growth - b.growth);
    const growthAt = (index: number) => {
      const { op, growth } = growths.at(index)!;
      return ratio(growth) && `${ratio(growth)} (\`${op}\`)`;
    };
    return [
      ['One edit', duration(results.value('equimap', { op: 'edit' }))],
      ['One edit, against db-ivm', ratio(results.lead('db-ivm', { op: 'edit' }))],
      ['An edit at a million rows over one at 100,000: least growth', growthAt(0)],
      ['An edit at a million rows over one at 100,000: most growth', growthAt(-1)],
    ];
  },
} satisfies Suite<Queries>;
