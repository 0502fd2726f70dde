import hamt, { type Hamt } from 'hamt_plus';
import type { Adapter, HashMaps } from '../adapter.js';
import { SHAPES, plainKey } from '../keys.js';

export const hashed: Adapter<HashMaps<Hamt>> = (keys) => {
  const config = { hash: SHAPES[keys]?.hash, keyEq: SHAPES[keys]?.equals };
  return {
    key: plainKey(keys),
    from: (entries) =>
      hamt.make(config).mutate((map) => {
        for (const entry of entries) map.set(entry[0], entry[1]);
      }),
    size: (map) => map.size,
    get: (map, key) => map.get(key),
    set: (map, key, value) => map.set(key, value),
    delete: (map, key) => map.remove(key),
    sum: (map) => map.fold((sum, value) => sum + value, 0),
    forEach: (map, visit) => map.forEach(visit),
    entries: (map) => map,
  };
};
