import { LRUCache } from 'lru-cache';
import { OTHER_KEYS } from '../../maps/keys.js';
import type { Caches } from './suite.js';

// The mixed program: other caches, with other keys, have run first.
for (const keyOf of Object.values(OTHER_KEYS)) {
  const cache = new LRUCache<string, number>({ max: 200 });
  const textOf = (n: number) => JSON.stringify(keyOf(n));
  for (let n = 0; n < 2000; n++) cache.set(textOf(n + 1), cache.get(textOf(n)) ?? 0);
}

export default {
  plain(max) {
    const cache = new LRUCache<string, number>({ max });
    return {
      get: (route) => cache.get(JSON.stringify(route)),
      set: (route, fare) => cache.set(JSON.stringify(route), fare),
    };
  },
  service({ sizeOf, ...limits }, load) {
    const cache = new LRUCache<string, number>({
      ...limits,
      sizeCalculation: sizeOf,
      allowStale: true,
      fetchMethod: (key) => load(JSON.parse(key)),
    });
    return (route) => cache.fetch(JSON.stringify(route));
  },
} satisfies Caches;
