import { Map, OrderedMap, Record, Set } from 'immutable';

function keysOf(shape) {
  if (!shape) return {};
  if (shape.fields) return { key: Record(shape.fields) };
  class ValueObject {
    constructor(data) {
      this.data = data;
    }
    hashCode() {
      return shape.hash(this.data);
    }
    equals(other) {
      return shape.equals(this.data, other.data);
    }
  }
  return { key: (data) => new ValueObject(data) };
}

const mapOf = (make, shape) => ({
  ...keysOf(shape),
  from: (entries) =>
    make().withMutations((map) => {
      for (const entry of entries) map.set(entry[0], entry[1]);
    }),
  size: (map) => map.size,
  get: (map, key) => map.get(key),
  set: (map, key, value) => map.set(key, value),
  update: (map, key, change) => map.update(key, change),
  delete: (map, key) => map.delete(key),
  // Immutable stops at a callback that returns false.
  forEach: (map, visit) => map.forEach((value, key) => void visit(value, key)),
  sum: (map) => map.reduce((sum, value) => sum + value, 0),
  equals: (a, b) => a.equals(b),
});

export const hashed = ({ shape }) => mapOf(Map, shape);

export const ordered = ({ shape }) => mapOf(OrderedMap, shape);

export const set = ({ shape }) => ({
  ...keysOf(shape),
  from: (items) => Set(items),
  size: (set) => set.size,
  has: (set, item) => set.has(item),
  forEach: (set, visit) => set.forEach((item) => void visit(item)),
  union: (a, b) => a.union(b),
  intersection: (a, b) => a.intersect(b),
  difference: (a, b) => a.subtract(b),
});
