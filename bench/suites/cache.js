// Cache hits on the routes of 20,000 flights, and memory under a stream of new keys.
import { readVega } from '../data.js';
import { jobsOf } from '../job.js';
import { time, weigh } from '../measure.js';

const max = 10_000;

async function valueCache(strategyOf) {
  const { ValueCache } = await import('equimap/cache');
  const equiv = strategyOf(await import('equimap/equiv'));
  return () => new ValueCache({ max, equiv });
}

const LIBRARIES = {
  equimap: () => valueCache((Eq) => Eq.structural),
  'equimap-struct': () =>
    valueCache((Eq) => Eq.struct({ origin: Eq.string, destination: Eq.string })),
  async 'lru-cache'() {
    const { LRUCache } = await import('lru-cache');
    return () => {
      const cache = new LRUCache({ max });
      return {
        get: (key) => cache.get(JSON.stringify(key)),
        set: (key, value) => cache.set(JSON.stringify(key), value),
      };
    };
  },
};

export const jobs = jobsOf(Object.keys(LIBRARIES), ['route']);

export async function* cells(job) {
  const newCache = await LIBRARIES[job.library]();
  const flights = await readVega('flights-20k');
  const routes = () => flights.map(({ origin, destination }) => ({ origin, destination }));

  function hits() {
    const cache = newCache();
    routes().forEach((route, index) => cache.set(route, flights[index].distance));
    const run = (keys) => keys.reduce((sum, key) => sum + cache.get(key), 0);
    return time({ prepare: routes, run, count: flights.length }, job.budget);
  }
  yield { op: 'hit', size: flights.length, measure: hits };

  if (job.library !== 'equimap') return;
  const routeOf = (n) => ({ origin: 'SFO', destination: n.toString(36) });
  for (const size of job.quick ? [100_000] : [100_000, 10_000_000]) {
    const make = () => {
      const cache = newCache();
      for (let n = 1; n <= size; n++) cache.set(routeOf(n), n);
      return cache;
    };
    const measure = () => weigh({ make, answerOf: (cache) => cache.get(routeOf(size)) });
    yield { op: 'memory', size, measure, expected: size };
  }
}
