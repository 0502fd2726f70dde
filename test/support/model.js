import { expect } from 'vitest';
import { checkInvariants } from './invariants.js';

/** Expects a sound map or set with the entries of a native one, in its family's order. */
export function expectEntries({ arrange }, collection, model) {
  checkInvariants(collection);
  const keys = [...model.keys()];
  const valueOf = (key) => (model instanceof Map ? model.get(key) : key);
  const expected = (arrange?.(keys) ?? keys.sort((a, b) => a - b)).map((key) => [
    key,
    valueOf(key),
  ]);
  const actual = [...collection.entries()];
  if (!arrange) actual.sort(([a], [b]) => a - b);
  // One string compares far faster than many pairs.
  expect(`${collection.size}: ${actual.join(' ')}`).toBe(`${model.size}: ${expected.join(' ')}`);
}
