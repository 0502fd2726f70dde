import { ValueMap, ValueSet, diff } from 'equimap';
import * as Eq from 'equimap/equiv';

function strategyOf({ shape, variant }) {
  if (variant === 'struct') {
    const fields = Object.entries(shape.fields).map(([field, type]) => [field, Eq[type]]);
    return Eq.struct(Object.fromEntries(fields));
  }
  if (variant === 'custom') {
    const { hash, equals, compare, copy } = shape;
    return Eq.custom({ hash, equals, compare, snapshot: (key) => Object.freeze(copy(key)) });
  }
  return Eq.structural;
}

const mapOf = (Class, equiv) => ({
  from: (entries) => Class.from(entries, equiv),
  size: (map) => map.size,
  get: (map, key) => map.get(key),
  set: (map, key, value) => map.set(key, value),
  update: (map, key, change) => map.update(key, change),
  delete: (map, key) => map.delete(key),
  forEach: (map, visit) => map.forEach(visit),
  sum: (map) => map.reduce((sum, value) => sum + value, 0),
  equals: (a, b) => a.equals(b),
  diff,
});

export const hashed = (options) => mapOf(ValueMap, strategyOf(options));

export const sorted = async (options) =>
  mapOf((await import('equimap/sorted')).SortedMap, strategyOf(options));

export const ordered = async (options) =>
  mapOf((await import('equimap/ordered')).OrderedMap, strategyOf(options));

export function set(options) {
  const equiv = strategyOf(options);
  return {
    from: (items) => ValueSet.from(items, equiv),
    size: (set) => set.size,
    has: (set, item) => set.has(item),
    forEach: (set, visit) => set.forEach(visit),
    union: (a, b) => a.union(b),
    intersection: (a, b) => a.intersection(b),
    difference: (a, b) => a.difference(b),
  };
}
