import { OrderedMap, OrderedSet } from 'equimap/ordered';
import { same } from './support/assert.js';
import { editBoth } from './support/samples.js';

export default {
  'an ordered map iterates as a native one does'() {
    const { map, model } = editBoth(OrderedMap.empty(), (n) => ({ n }));
    same(Array.from(map.values()), Array.from(model.values()));
  },
  'an ordered set keeps the first of equal members'() {
    same(Array.from(OrderedSet.of([2], [1], [2])), [[2], [1]]);
  },
};
