import { LRUCache } from 'lru-cache';
import type { Caches } from './suite.js';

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
