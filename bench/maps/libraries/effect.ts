import * as Equal from 'effect/Equal';
import * as Hash from 'effect/Hash';
import * as HashMap from 'effect/HashMap';
import * as HashSet from 'effect/HashSet';
import * as Option from 'effect/Option';
import type { Adapter, HashMaps, Sets } from '../adapter.js';
import { SHAPES, plainKey } from '../keys.js';

/** Effect compares plain objects and arrays by value, so only a forced hash needs a class. */
function keyOf(keys: string) {
  if (keys !== 'colliding') return plainKey(keys);
  const shape = SHAPES[keys]!;
  class Key {
    constructor(readonly plain: unknown) {}
    [Hash.symbol]() {
      return shape.hash(this.plain);
    }
    [Equal.symbol](other: Key) {
      return shape.equals(this.plain, other.plain);
    }
  }
  return (plain: unknown) => new Key(plain);
}

export const hashed: Adapter<HashMaps<HashMap.HashMap<unknown, number>>> = (keys) => ({
  key: keyOf(keys),
  // `fromIterable` copies a path for each entry, and `mutate` does not.
  from: (entries) =>
    HashMap.mutate(HashMap.empty<unknown, number>(), (map) => {
      for (const entry of entries) HashMap.set(map, entry[0], entry[1]);
    }),
  size: HashMap.size,
  get: (map, key) => Option.getOrUndefined(HashMap.get(map, key)),
  set: (map, key, value) => HashMap.set(map, key, value),
  delete: (map, key) => HashMap.remove(map, key),
  sum(map) {
    let sum = 0;
    for (const value of HashMap.values(map)) sum += value;
    return sum;
  },
  forEach: (map, visit) => HashMap.forEach(map, visit),
  entries: (map) => map,
  equals: (a, b) => Equal.equals(a, b),
});

export const sets: Adapter<Sets<HashSet.HashSet<unknown>>> = (keys) => ({
  key: keyOf(keys),
  from: HashSet.fromIterable,
  size: HashSet.size,
  union: (a, b) => HashSet.union(a, b),
  intersection: (a, b) => HashSet.intersection(a, b),
  difference: (a, b) => HashSet.difference(a, b),
});
