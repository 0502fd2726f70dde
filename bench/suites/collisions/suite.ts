import { ENGINES, lazy, ratio, time, times, withUnit, type Suite } from '../../harness/index.js';
import { HASHED_PEERS, adapters, type Adapter, type Maps } from '../../maps/adapter.js';
import { calls } from '../../maps/keys.js';

const PROBES = 100;

export default {
  title: 'Equality and collisions',
  about:
    'The colliding keys are 5,000 objects with one hash, and with an order for equimap and seedtactics. Immutable.js has a second index for colliding strings, which does not apply to objects.',
  engines: ENGINES,
  libraries: adapters('hashed', ['equimap', ...HASHED_PEERS]),
  keys: ['colliding'],

  *cells(adapter, job) {
    const maps = adapter(job.keys);
    // No more than this, because a list of collisions takes quadratic time to fill.
    const size = job.smoke ? 200 : 5000;
    const keyOf = (id: number) => maps.key({ id });
    const filled = lazy(() => maps.from(times(size, (id) => [keyOf(id), 1])));

    const stored = () => times(PROBES, (index) => keyOf(((index + 0.5) * size) / PROBES));
    const absent = () => times(PROBES, (index) => keyOf(size + index));
    const operations: [string, typeof stored, (key: unknown) => number][] = [
      ['get', stored, (key) => maps.get(filled(), key)!],
      ['insert', absent, (key) => maps.size(maps.set(filled(), key, 1)) - size],
      ['delete', stored, (key) => size - maps.size(maps.delete(filled(), key))],
    ];

    for (const [op, keysOf, apply] of operations) {
      const prepare = () => (filled(), keysOf());
      const run = (keys: unknown[]) => keys.reduce((sum: number, key) => sum + apply(key), 0);
      const timed = () => time({ prepare, run, count: PROBES, warmsSlowly: true });
      yield { op, size, expected: PROBES, measure: timed };

      const countCalls = (key: unknown) => {
        calls.count = 0;
        apply(key);
        return calls.count;
      };
      const measure = () => ({ value: Math.max(...prepare().map(countCalls)), unit: 'calls' });
      yield { op: `${op}-calls`, size, measure };
    }
  },

  summary(results) {
    const counts = ['get', 'insert', 'delete'].map((op) =>
      results.value('equimap', { op: `${op}-calls` }),
    );
    const lead = (peers: string[]) => ratio(results.lead(peers, { unit: 'ns' }));
    return [
      [
        'Colliding keys, against the fastest of Immutable.js, Effect and hamt_plus',
        lead(['immutable', 'effect', 'hamt_plus']),
      ],
      ['Colliding keys, against seedtactics', lead(['seedtactics'])],
      [
        'Most calls to the strategy in one operation on them',
        withUnit(Math.max(...counts), 'calls'),
      ],
    ];
  },
} satisfies Suite<Adapter<Maps>>;
