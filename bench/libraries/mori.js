import mori from 'mori';
import { comparatorOf } from '../shapes.js';

// `.f2` and `.f3` are the forms of a function that skip its dispatch on the argument count.
const get = mori.get.f2;
const assoc = mori.assoc.f3;
const dissoc = mori.dissoc.f2;

// A vector of the two fields is mori's cheapest compound key.
function keysOf(shape) {
  if (!shape) return {};
  const [first, second] = Object.keys(shape.fields);
  return {
    key: (data) => mori.vector(data[first], data[second]),
    plain: (key) => ({ [first]: mori.nth(key, 0), [second]: mori.nth(key, 1) }),
  };
}

const maps = {
  size: mori.count,
  get: (map, key) => get(map, key) ?? undefined,
  set: assoc,
  update: (map, key, change) => assoc(map, key, change(get(map, key) ?? undefined)),
  delete: dissoc,
  forEach: (map, visit) => mori.reduceKV((_, key, value) => void visit(value, key), null, map),
  sum: (map) => mori.reduceKV((sum, _key, value) => sum + value, 0, map),
  equals: (a, b) => mori.equals(a, b),
};

export const hashed = ({ shape }) => ({
  ...maps,
  ...keysOf(shape),
  from(entries) {
    let map = mori.mutable.thaw(mori.hashMap());
    for (const entry of entries) map = mori.mutable.assoc.f3(map, entry[0], entry[1]);
    return mori.mutable.freeze(map);
  },
});

// The sorted map has no transient form.
export const sorted = ({ keys }) => ({
  ...maps,
  from(entries) {
    let map = mori.sortedMapBy(comparatorOf(keys));
    for (const entry of entries) map = assoc(map, entry[0], entry[1]);
    return map;
  },
});

export const set = ({ shape }) => ({
  ...keysOf(shape),
  from: (items) => mori.set(items),
  size: mori.count,
  has: mori.hasKey,
  forEach: mori.each,
  union: (a, b) => mori.union(a, b),
  intersection: (a, b) => mori.intersection(a, b),
  difference: (a, b) => mori.difference(a, b),
});
