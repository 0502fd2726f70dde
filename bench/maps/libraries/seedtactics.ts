import { HashMap, HashSet, OrderedMap, type HashKey } from '@seedtactics/immutable-collections';
import type { Adapter, HashMaps, Maps, Sets } from '../adapter.js';
import { SHAPES, type Address, type Pair, type Point } from '../keys.js';

/** Its object keys are instances with `hash` and `compare`. */
class PointKey {
  constructor(
    readonly x: number,
    readonly y: number,
  ) {}
  hash() {
    return SHAPES.point!.hash(this);
  }
  compare(other: PointKey) {
    return this.x - other.x || this.y - other.y;
  }
}

class CellKey {
  constructor(
    readonly row: number,
    readonly col: number,
    readonly sheet: string,
  ) {}
  hash() {
    return SHAPES.cell!.hash(this);
  }
  compare(other: CellKey) {
    return SHAPES.cell!.compare(this, other);
  }
}

class CollidingKey {
  constructor(readonly id: number) {}
  hash() {
    return SHAPES.colliding!.hash(this);
  }
  compare(other: CollidingKey) {
    return SHAPES.colliding!.compare(this, other);
  }
}

function keyOf(keys: string): (plain: unknown) => HashKey {
  if (keys === 'point') return (plain) => new PointKey((plain as Point).x, (plain as Point).y);
  if (keys === 'pair') return (plain) => new PointKey(...(plain as Pair));
  if (keys === 'colliding') return (plain) => new CollidingKey((plain as { id: number }).id);
  if (keys === 'cell') {
    return (plain) =>
      new CellKey((plain as Address).row, (plain as Address).col, (plain as Address).sheet);
  }
  const shape = SHAPES[keys];
  if (!shape) return (plain) => plain as HashKey;
  class OtherKey {
    constructor(readonly plain: unknown) {}
    hash() {
      return shape!.hash(this.plain);
    }
    compare(other: OtherKey) {
      return shape!.compare(this.plain, other.plain);
    }
  }
  return (plain) => new OtherKey(plain);
}

export const hashed: Adapter<HashMaps<HashMap<HashKey, number>, HashKey>> = (keys) => ({
  key: keyOf(keys),
  from: (entries) => HashMap.from(entries),
  size: (map) => map.size,
  get: (map, key) => map.get(key),
  set: (map, key, value) => map.set(key, value),
  delete: (map, key) => map.delete(key),
  sum: (map) => map.fold((sum, _key, value) => sum + value, 0),
  forEach: (map, visit) => map.forEach(visit),
  entries: (map) => map,
});

export const sorted: Adapter<Maps<OrderedMap<HashKey, number>, HashKey>> = (keys) => ({
  key: keyOf(keys),
  from: (entries) => OrderedMap.from(entries),
  size: (map) => map.size,
  get: (map, key) => map.get(key),
  set: (map, key, value) => map.set(key, value),
  delete: (map, key) => map.delete(key),
  sum: (map) => map.foldl((sum, _key, value) => sum + value, 0),
});

export const sets: Adapter<Sets<HashSet<HashKey>, HashKey>> = (keys) => ({
  key: keyOf(keys),
  from: (items) => HashSet.from(items),
  size: (set) => set.size,
  union: (a, b) => a.union(b),
  intersection: (a, b) => a.intersection(b),
  difference: (a, b) => a.difference(b),
});
