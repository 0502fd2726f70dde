import {
  ENGINES,
  bytes,
  duration,
  lazy,
  ratio,
  readJson,
  time,
  weigh,
  type Row,
  type Suite,
} from '../../harness/index.js';

export interface Route {
  origin: string;
  destination: string;
}

export interface Limits {
  max: number;
  maxSize: number;
  ttl: number;
  sizeOf(fare: number): number;
}

export interface Caches {
  /** A cache with a limit on its entries, and no other option. */
  plain(max: number): {
    get(route: Route): number | undefined;
    set(route: Route, fare: number): unknown;
  };
  /** The `fetch` of a cache that has all these limits and serves stale values while it loads. */
  service?(
    limits: Limits,
    load: (route: Route) => Promise<number>,
  ): (route: Route) => Promise<number | undefined>;
  tagged?(max: number): {
    get(route: Route): number | undefined;
    set(route: Route, fare: number, options: { tags: unknown[] }): unknown;
  };
}

const MAX = 10_000;
const LIMITS: Limits = { max: MAX, maxSize: 8 * MAX, ttl: 3_600_000, sizeOf: () => 8 };
const FEW = 100_000;
const MANY = 10_000_000;

const fareOf = ({ origin, destination }: Route) => origin.charCodeAt(0) + destination.charCodeAt(1);
const nthRoute = (n: number): Route => ({ origin: 'SFO', destination: n.toString(36) });

export default {
  title: 'Caches',
  about:
    'Hits on the `{ origin, destination }` of 20,000 flights (US Bureau of Transportation ' +
    'Statistics, from vega-datasets), with a new key object each time, in the mixed program. ' +
    'lru-cache gets ' +
    '`JSON.stringify` of the key. `fetch` runs with a `ttl`, a `maxSize` and stale values. ' +
    'Memory is that of a cache of 10,000 entries, where each key has a tag of its own.',
  engines: ENGINES,
  libraries: {
    equimap: './equimap.ts',
    'equimap-jit': './equimap-jit.ts',
    'equimap-struct': './equimap.ts#struct',
    'equimap-struct-jit': './equimap-jit.ts#struct',
    'lru-cache': './lru-cache.ts',
  },

  *cells({ plain, service, tagged }, job) {
    const size = job.smoke ? 100 : 20_000;
    const flights = lazy(() => readJson<Route[]>('vega-datasets/data/flights-20k.json'));
    async function routeMaker() {
      const chosen = (await flights()).slice(0, size);
      return () => chosen.map(({ origin, destination }) => ({ origin, destination }));
    }

    async function getHits() {
      const prepare = await routeMaker();
      const cache = plain(MAX);
      for (const route of prepare()) cache.set(route, fareOf(route));
      const run = (routes: Route[]) => routes.reduce((sum, route) => sum + cache.get(route)!, 0);
      return time({ prepare, run, count: size });
    }
    yield { op: 'get', size, measure: getHits };

    // An earlier commit may not have the options that the other cells need.
    if (job.commit) return;

    async function fetchHits() {
      const prepare = await routeMaker();
      const fetch = service!(LIMITS, async (route) => fareOf(route));
      async function run(routes: Route[]) {
        let sum = 0;
        for (let i = 0; i < routes.length; i++) sum += (await fetch(routes[i]))!;
        return sum;
      }
      await run(prepare());
      return time({ prepare, run, count: size });
    }
    if (service) yield { op: 'fetch', size, measure: fetchHits };

    if (!tagged) return;
    for (const size of job.smoke ? [1000] : [FEW, MANY]) {
      const make = () => {
        const cache = tagged(MAX);
        for (let n = 1; n <= size; n++) cache.set(nthRoute(n), n, { tags: [{ flight: n }] });
        return cache;
      };
      const measure = () => weigh({ make, answerOf: (cache) => cache.get(nthRoute(size))! });
      yield { op: 'memory', size, measure, expected: size };
    }
  },

  summary: (results) => [
    ['A `get` hit', duration(results.value('equimap', { op: 'get' }))],
    ['`get`, against lru-cache', ratio(results.lead('lru-cache', { op: 'get' }))],
    [
      'The same, with generated code',
      ratio(results.lead('lru-cache', { op: 'get' }, 'equimap-jit')),
    ],
    [
      'The same, with `Eq.struct` and generated code',
      ratio(results.lead('lru-cache', { op: 'get' }, 'equimap-struct-jit')),
    ],
    ...results.commits.map((commit): Row => [
      `\`get\`, against ${commit}`,
      ratio(results.lead(`equimap@${commit}`, { op: 'get' })),
    ]),
    ['`fetch`, against lru-cache', ratio(results.lead('lru-cache', { op: 'fetch' }))],
    ['Memory after 100,000 keys', bytes(results.value('equimap', { op: 'memory', size: FEW }))],
    ['Memory after ten million', bytes(results.value('equimap', { op: 'memory', size: MANY }))],
  ],
} satisfies Suite<Caches>;
