import hamt from 'hamt_plus';

export const hashed = ({ shape }) => ({
  from: (entries) =>
    hamt.make({ hash: shape?.hash, keyEq: shape?.equals }).mutate((map) => {
      for (const entry of entries) map.set(entry[0], entry[1]);
    }),
  size: (map) => map.size,
  get: (map, key) => map.get(key),
  set: (map, key, value) => map.set(key, value),
  update: (map, key, change) => map.modify(key, change),
  delete: (map, key) => map.remove(key),
  forEach: (map, visit) => map.forEach(visit),
  sum: (map) => map.fold((sum, value) => sum + value, 0),
});
