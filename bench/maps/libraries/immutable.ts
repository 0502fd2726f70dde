import { List, Map, OrderedMap, Record, Set } from 'immutable';
import type { Adapter, HashMaps, Sets } from '../adapter.js';
import { SHAPES } from '../keys.js';

type Operations = HashMaps<Map<unknown, number>>;

/** A Record and a List are its keys by value. Only a forced hash needs a class. */
function keyOf(keys: string): (plain: unknown) => unknown {
  const shape = SHAPES[keys];
  if (!shape) return (plain) => plain;
  if (keys !== 'colliding') {
    let makeRecord: Record.Factory<object> | undefined;
    return (plain) =>
      Array.isArray(plain)
        ? List(plain)
        : (makeRecord ??= Record(plain as object))(plain as object);
  }
  class Key {
    constructor(readonly plain: unknown) {}
    hashCode() {
      return shape!.hash(this.plain);
    }
    equals(other: Key) {
      return shape!.equals(this.plain, other.plain);
    }
  }
  return (plain) => new Key(plain);
}

const mapsOf = (keys: string, empty: Map<unknown, number>): Operations => ({
  key: keyOf(keys),
  from: (entries) =>
    empty.withMutations((map) => {
      for (const entry of entries) map.set(entry[0], entry[1]);
    }),
  size: (map) => map.size,
  get: (map, key) => map.get(key),
  set: (map, key, value) => map.set(key, value),
  delete: (map, key) => map.delete(key),
  sum: (map) => map.reduce((sum, value) => sum + value, 0),
  // Immutable.js stops at a callback that returns false.
  forEach: (map, visit) => map.forEach((value, key) => void visit(value, key)),
  entries: (map) => map,
  equals: (a, b) => a.equals(b),
});

export const hashed: Adapter<Operations> = (keys) => mapsOf(keys, Map());

export const ordered: Adapter<Operations> = (keys) => mapsOf(keys, OrderedMap());

export const sets: Adapter<Sets<Set<unknown>>> = (keys) => ({
  key: keyOf(keys),
  from: (items) => Set(items),
  size: (set) => set.size,
  union: (a, b) => a.union(b),
  intersection: (a, b) => a.intersect(b),
  difference: (a, b) => a.subtract(b),
});
