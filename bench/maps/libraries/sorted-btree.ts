import sortedBtree, { simpleComparator } from 'sorted-btree';
import type { Adapter, Maps } from '../adapter.js';
import { SHAPES, plainKey } from '../keys.js';

// It is CommonJS, so an ES module finds its default export one level down.
const BTree = (sortedBtree as unknown as { default: typeof sortedBtree }).default;

export const sorted: Adapter<Maps<sortedBtree<unknown, number>>> = (keys) => {
  // Its default comparator also sorts keys of mixed types, and is slower.
  const compare = SHAPES[keys]?.compare ?? (simpleComparator as (a: unknown, b: unknown) => number);
  return {
    key: plainKey(keys),
    from: (entries) => new BTree(entries, compare),
    size: (map) => map.size,
    get: (map, key) => map.get(key),
    // `with` and `without` are its persistent edits.
    set: (map, key, value) => map.with(key, value, true),
    delete: (map, key) => map.without(key),
    sum(map) {
      let sum = 0;
      map.forEachPair((_key, value) => void (sum += value));
      return sum;
    },
  };
};
