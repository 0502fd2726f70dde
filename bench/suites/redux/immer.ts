import { enableMapSet } from 'immer';
import type { Counts } from './suite.js';

export const object: Counts<Record<string, number>> = {
  from: (entries) => Object.fromEntries(entries),
  write: (state, key, value) => void (state.counts[key] = value),
  read: (counts, key) => counts[key],
};

export const map: Counts<Map<string, number>> = {
  from(entries) {
    enableMapSet();
    return new Map(entries);
  },
  write: (state, key, value) => void state.counts.set(key, value),
  read: (counts, key) => counts.get(key),
};
