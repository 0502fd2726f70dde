import { ValueCache } from 'equimap/cache';
import * as Eq from 'equimap/equiv';
import type { Caches, Route } from './suite.js';

function cachesUnder(equiv?: Eq.Equiv<Route>): Caches {
  return {
    plain: (max) => new ValueCache<Route, number>({ equiv, max }),
    service(limits, load) {
      const cache = new ValueCache<Route, number>({
        equiv,
        ...limits,
        staleWhileRevalidate: 60_000,
      });
      return (route) => cache.fetch(route, load);
    },
  };
}

export const struct = cachesUnder(Eq.struct({ origin: Eq.string, destination: Eq.string }));

export default {
  ...cachesUnder(),
  tagged: (max) => new ValueCache<Route, number>({ max }),
} satisfies Caches;
