import { HashMap, HashSet } from '@rimbu/hashed';
import { SortedMap } from '@rimbu/sorted';
import { comparatorOf } from '../shapes.js';

const always = () => true;

const hashingOf = ({ shape, variant }) =>
  variant === 'custom' ? { hasher: { isValid: always, hash: shape.hash }, eq: shape.equals } : {};

const mapOf = (context) => ({
  from(entries) {
    const builder = context.builder();
    for (const entry of entries) builder.addEntry(entry);
    return builder.build();
  },
  size: (map) => map.size,
  get: (map, key) => map.get(key),
  set: (map, key, value) => map.set(key, value),
  update: (map, key, change) =>
    map.modifyAt(key, { ifNew: () => change(undefined), ifExists: change }),
  delete: (map, key) => map.removeKey(key),
  forEach: (map, visit) => map.forEach((entry) => visit(entry[1], entry[0])),
  sum(map) {
    let sum = 0;
    map.forEach((entry) => void (sum += entry[1]));
    return sum;
  },
});

export const hashed = (options) => mapOf(HashMap.createContext(hashingOf(options)));

// The default order of strings is a collator's, which is slower and not the order of the others.
export const sorted = ({ keys }) =>
  mapOf(SortedMap.createContext({ comp: { isComparable: always, compare: comparatorOf(keys) } }));

export function set(options) {
  const context = HashSet.createContext(hashingOf(options));
  return {
    from: (items) => context.from(items),
    size: (set) => set.size,
    has: (set, item) => set.has(item),
    forEach: (set, visit) => set.forEach(visit),
    union: (a, b) => a.union(b),
    intersection: (a, b) => a.intersect(b),
    difference: (a, b) => a.difference(b),
  };
}
