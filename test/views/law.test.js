import fc from 'fast-check';
import { test } from 'vitest';
import { agreesWithRecomputing, keepsEqualResults, servesStoresInTurn } from './laws.js';

test('whatever states a view has seen or missed, its result is that of plain recomputation', () => {
  fc.assert(agreesWithRecomputing, { numRuns: 50 });
});

test('a result that is equal to the last one is the last one', () => {
  fc.assert(keepsEqualResults, { numRuns: 40 });
});

test('states that are read in turn each keep one result, which is right', () => {
  fc.assert(servesStoresInTurn, { numRuns: 20 });
});
