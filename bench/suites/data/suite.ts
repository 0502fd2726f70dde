import { ENGINES, duration, ratio, time, times, type Suite } from '../../harness/index.js';

interface Table {
  get(key: unknown): number | undefined;
  set(key: unknown, value: number): Table;
  readonly size: number;
}

/** Empty maps under one strategy. */
export interface Maps {
  hashed: Table;
  sorted: Table;
  takesInstances?: boolean;
}

class Amount {
  constructor(private readonly cents: number) {}

  toJSON(): string {
    return (this.cents / 100).toFixed(2);
  }
}

const KEYS: Record<string, (n: number) => unknown> = {
  string: (n) => `user:${n}`,
  record: (n) => ({ org: `org${n % 50}`, id: n }),
  nested: (n) => ({ route: '/orders', query: { page: n, sort: 'date' } }),
  tuple: (n) => [n % 100, n],
  dated: (n) => ({ room: n % 10, day: new Date(n * 1000) }),
  instance: (n) => ({ currency: 'EUR', total: new Amount(n) }),
};

const SAMPLE = 1000;

export default {
  title: 'Eq.data',
  about:
    'Lookups and inserts in a `ValueMap` and a `SortedMap` of 10,000 entries. `Eq.data` has to ' +
    'list the field names of each array and date in a key, which `Eq.structural` does not.',
  engines: ENGINES,
  libraries: { equimap: './equimap.ts', 'equimap-data': './equimap-data.ts' },
  keys: Object.keys(KEYS),

  *cells(maps, job) {
    if (job.keys === 'instance' && !maps.takesInstances) return;
    const size = job.smoke ? 100 : 10_000;
    const keyOf = KEYS[job.keys];
    // A prime stride scatters the keys over the map.
    const keysFrom = (first: number) => (sample: number) =>
      times(SAMPLE, (index) => keyOf(first + (((sample * SAMPLE + index) * 7919) % size)));

    for (const family of ['hashed', 'sorted'] as const) {
      const fill = () =>
        times(size, keyOf).reduce<Table>((map, key) => map.set(key, 1), maps[family]);
      const measure = (first: number, use: (map: Table, key: unknown) => number) => () => {
        const map = fill();
        return time({
          count: SAMPLE,
          prepare: keysFrom(first),
          run: (keys) => keys.reduce<number>((sum, key) => sum + use(map, key), 0),
        });
      };
      const get = measure(0, (map, key) => map.get(key) ?? 0);
      const insert = measure(size, (map, key) => map.set(key, 1).size - size);
      yield { op: `${family} get`, size, measure: get, expected: SAMPLE };
      yield { op: `${family} insert`, size, measure: insert, expected: SAMPLE };
    }
  },

  summary(results) {
    const cost = (...keys: string[]) => ratio(results.lead('equimap-data', { keys }));
    const lookup = results.value('equimap-data', { keys: 'instance', op: 'hashed get' });
    return [
      [
        'Time over that of `Eq.structural`: strings and records',
        cost('string', 'record', 'nested'),
      ],
      ['The same for keys with an array', cost('tuple')],
      ['The same for keys with a date', cost('dated')],
      ['A lookup by a key that holds an instance with `toJSON`', duration(lookup)],
    ];
  },
} satisfies Suite<Maps>;
