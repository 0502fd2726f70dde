import fc from 'fast-check';
import { test } from 'vitest';
import { agreesWithRecomputing, keepsEqualResults } from './laws.js';

test('whatever states a view has seen or missed, its result is that of plain recomputation', () => {
  fc.assert(agreesWithRecomputing, { numRuns: 50 });
});

test('a result that is equal to the last one is the last one', () => {
  fc.assert(keepsEqualResults, { numRuns: 40 });
});
