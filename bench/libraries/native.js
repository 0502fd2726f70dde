// The baseline: the mutable Map, with JSON.stringify for object keys. That call is timed.
export function hashed({ shape }) {
  const id = shape ? JSON.stringify : (key) => key;
  return {
    fork: (map) => new Map(map),
    from(entries) {
      const map = new Map();
      for (const entry of entries) map.set(id(entry[0]), entry[1]);
      return map;
    },
    size: (map) => map.size,
    get: (map, key) => map.get(id(key)),
    set: (map, key, value) => map.set(id(key), value),
    update(map, key, change) {
      const text = id(key);
      return map.set(text, change(map.get(text)));
    },
    delete(map, key) {
      map.delete(id(key));
      return map;
    },
    sum(map) {
      let sum = 0;
      for (const value of map.values()) sum += value;
      return sum;
    },
  };
}
