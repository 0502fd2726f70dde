import { ENGINES, lazy, ratio, time, type Suite } from '../../harness/index.js';
import { adapters, type Adapter, type Sets } from '../../maps/adapter.js';
import { keySource } from '../../maps/keys.js';

// hamt_plus has no set.
const PEERS = ['immutable', 'effect', 'seedtactics'];

export default {
  title: 'Versions and sets',
  about: 'Two sets of 50,000 are built apart, with half of their members in common.',
  engines: ENGINES,
  libraries: adapters('sets', ['equimap', ...PEERS]),
  keys: ['int', 'point'],

  async *cells(adapter, job) {
    const sets = adapter(job.keys);
    const size = job.smoke ? 100 : 50_000;
    const members = (await keySource(job.keys))(1.5 * size);
    const setOf = (items: unknown[]) => sets.from(items.map((item) => sets.key(item)));
    const operands = lazy(() => [setOf(members.slice(0, size)), setOf(members.slice(-size))]);

    const cell = (op: 'union' | 'intersection' | 'difference', expected: number) => ({
      op,
      size,
      expected,
      measure() {
        const [a, b] = operands();
        return time({ run: () => sets.size(sets[op](a, b)) });
      },
    });
    yield cell('union', 1.5 * size);
    yield cell('intersection', size / 2);
    yield cell('difference', size / 2);
  },

  summary: (results) => [
    ['Union, intersection and difference, against the fastest peer', ratio(results.lead(PEERS))],
    ['The same, against Immutable.js', ratio(results.lead('immutable'))],
  ],
} satisfies Suite<Adapter<Sets>>;
