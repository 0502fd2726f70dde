// What people do without a library. Only its lookups are timed, as a write has to copy the map.
import type { Adapter, Maps } from '../adapter.js';
import { plainKey } from '../keys.js';

export const hashed: Adapter<Maps<Map<string, number>>> = (keys) => ({
  key: plainKey(keys),
  from: (entries) => new Map(entries.map(([key, value]) => [JSON.stringify(key), value])),
  size: (map) => map.size,
  get: (map, key) => map.get(JSON.stringify(key)),
  set: (map, key, value) => new Map(map).set(JSON.stringify(key), value),
  delete(map, key) {
    const rest = new Map(map);
    rest.delete(JSON.stringify(key));
    return rest;
  },
  sum: (map) => [...map.values()].reduce((sum, value) => sum + value, 0),
});
