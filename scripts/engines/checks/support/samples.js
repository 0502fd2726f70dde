import { same } from './assert.js';

export const range = (length) => Array.from({ length }, (_, n) => n);

/** Whole numbers below a bound, in the same sequence on every engine. */
export function seeded() {
  let state = 1;
  return (bound) => (state = (state * 48271) % 0x7fffffff) % bound;
}

/**
 * Takes a map and a native one through the same edits, with enough keys to split and join nodes.
 * Returns both. `keyOf` makes a new, equal key for a number each time.
 */
export function editBoth(map, keyOf) {
  const below = seeded();
  const model = new Map();
  for (const step of range(3000)) {
    const n = below(1000);
    const deletes = below(3) === 0;
    const before = map;
    map = deletes ? map.delete(keyOf(n)) : map.set(keyOf(n), step);
    same(before.get(keyOf(n)), model.get(n));
    if (deletes) model.delete(n);
    else model.set(n, step);
  }
  same(map.size, model.size);
  for (const [n, value] of model) same(map.get(keyOf(n)), value);
  return { map, model };
}

/** The least that `watch` takes for a store. */
export function storeOf(state) {
  const listeners = new Set();
  return {
    getState: () => state,
    subscribe: (listener) => (listeners.add(listener), () => listeners.delete(listener)),
    setState(next) {
      state = next;
      listeners.forEach((listener) => listener());
    },
  };
}
