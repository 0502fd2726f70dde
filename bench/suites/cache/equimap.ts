import { ValueCache } from 'equimap/cache';
import * as Eq from 'equimap/equiv';
import { OTHER_KEYS } from '../../maps/keys.js';
import { OTHER_STRATEGIES } from '../../maps/libraries/equimap-strategies.js';
import type { Caches, Route } from './suite.js';

// The mixed program: other caches, with other keys and strategies, have run first.
const underDefault = Object.values(OTHER_KEYS).map((keyOf) => [Eq.structural, keyOf] as const);
for (const [equiv, keyOf] of [...underDefault, ...OTHER_STRATEGIES]) {
  const cache = new ValueCache<unknown, number>({ equiv, max: 200 });
  for (let n = 0; n < 2000; n++) cache.set(keyOf(n + 1), cache.get(keyOf(n)) ?? 0);
}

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

export const plain = cachesUnder();

export const struct = cachesUnder(Eq.struct({ origin: Eq.string, destination: Eq.string }));

export default {
  ...plain,
  tagged: (max) => new ValueCache<Route, number>({ max }),
} satisfies Caches;
