import * as Equal from 'effect/Equal';
import * as Hash from 'effect/Hash';
import * as HashMap from 'effect/HashMap';
import * as HashSet from 'effect/HashSet';
import * as Option from 'effect/Option';

// Effect compares plain objects by value, so only a forced hash needs a class.
function keysOf(shape) {
  if (!shape || shape.fields) return {};
  class Key {
    constructor(data) {
      this.data = data;
    }
    [Hash.symbol]() {
      return shape.hash(this.data);
    }
    [Equal.symbol](other) {
      return shape.equals(this.data, other.data);
    }
  }
  return { key: (data) => new Key(data) };
}

export const hashed = ({ shape }) => ({
  ...keysOf(shape),
  // `fromIterable` copies a path for each entry, and `mutate` does not.
  from: (entries) =>
    HashMap.mutate(HashMap.empty(), (map) => {
      for (const entry of entries) HashMap.set(map, entry[0], entry[1]);
    }),
  size: HashMap.size,
  get: (map, key) => Option.getOrUndefined(HashMap.get(map, key)),
  set: (map, key, value) => HashMap.set(map, key, value),
  update: (map, key, change) =>
    HashMap.modifyAt(map, key, (old) => Option.some(change(Option.getOrUndefined(old)))),
  delete: (map, key) => HashMap.remove(map, key),
  forEach: (map, visit) => HashMap.forEach(map, visit),
  sum(map) {
    let sum = 0;
    for (const value of HashMap.values(map)) sum += value;
    return sum;
  },
  equals: (a, b) => Equal.equals(a, b),
});

export const set = () => ({
  from: HashSet.fromIterable,
  size: HashSet.size,
  has: (set, item) => HashSet.has(set, item),
  forEach(set, visit) {
    for (const item of set) visit(item);
  },
  union: (a, b) => HashSet.union(a, b),
  intersection: (a, b) => HashSet.intersection(a, b),
  difference: (a, b) => HashSet.difference(a, b),
});
