import { ValueMap, ValueSet, diff, type Equiv } from 'equimap';
import { custom } from 'equimap/equiv';
import { OrderedMap } from 'equimap/ordered';
import { SortedMap } from 'equimap/sorted';
import type { Adapter, HashMaps, Maps, Sets } from '../adapter.js';
import { SHAPES, plainKey } from '../keys.js';

type Hashed = ValueMap<unknown, number>;
export type AnyMap = Hashed | SortedMap<unknown, number> | OrderedMap<unknown, number>;

export const mapsOf = <Map extends AnyMap>(keys: string, from: Maps<Map>['from']): Maps<Map> => ({
  key: plainKey(keys),
  from,
  size: (map) => map.size,
  get: (map, key) => map.get(key),
  set: (map, key, value) => map.set(key, value) as Map,
  delete: (map, key) => map.delete(key) as Map,
  sum: (map) => (map as Hashed).reduce((sum, value) => sum + value, 0),
});

/** The default strategy, unless the keys are to collide. */
function strategyOf(keys: string): Equiv<unknown> | undefined {
  if (keys !== 'colliding') return undefined;
  const { hash, equals, compare, copy } = SHAPES[keys]!;
  return custom({ hash, equals, compare, snapshot: (key) => Object.freeze(copy(key)) });
}

export const hashed: Adapter<HashMaps<Hashed>> = (keys) => {
  const equiv = strategyOf(keys);
  return {
    ...mapsOf(keys, (entries) => ValueMap.from(entries, equiv)),
    forEach: (map, visit) => map.forEach(visit),
    entries: (map) => map,
    equals: (a, b) => a.equals(b),
    diff: (before, after) => diff(before, after),
  };
};

export const sorted: Adapter<Maps> = (keys) => mapsOf(keys, (entries) => SortedMap.from(entries));

export const ordered: Adapter<Maps> = (keys) => mapsOf(keys, (entries) => OrderedMap.from(entries));

export const sets: Adapter<Sets<ValueSet<unknown>>> = (keys) => ({
  key: plainKey(keys),
  from: (items) => ValueSet.from(items),
  size: (set) => set.size,
  union: (a, b) => a.union(b),
  intersection: (a, b) => a.intersection(b),
  difference: (a, b) => a.difference(b),
});
