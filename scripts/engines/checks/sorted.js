import { SortedMap, SortedSet } from 'equimap/sorted';
import { same } from './support/assert.js';
import { editBoth } from './support/samples.js';

export default {
  'a sorted map keeps its keys in order'() {
    for (const keyOf of [Number, (n) => `${n}`.padStart(4, '0'), (n) => [n >> 4, n & 15]]) {
      const { map, model } = editBoth(SortedMap.empty(), keyOf);
      const sorted = Array.from(model.keys()).sort((a, b) => a - b);
      same(
        Array.from(map.keys()),
        sorted.map((n) => keyOf(n)),
      );
    }
  },
  'a sorted set is built in order'() {
    same(Array.from(SortedSet.from([3, -1.5, 2 ** 40, 0, 3])), [-1.5, 0, 3, 2 ** 40]);
  },
};
