import { ValueMap } from 'equimap';
import type { Counts } from './suite.js';

export default {
  from: (entries) => ValueMap.from(entries),
  write: (state, key, value) => void (state.counts = state.counts.set(key, value)),
  read: (counts, key) => counts.get(key),
} satisfies Counts<ValueMap<string, number>>;
