import { ValueMap } from 'equimap';
import { view } from 'equimap/views';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../support/families.js';
import { canCollect, collectGarbage } from '../support/garbage.js';
import { agreesWithRecomputing, keepsEqualResults, servesStoresInTurn } from './laws.js';

test('the laws hold for many more chains', () => {
  fc.assert(agreesWithRecomputing, { numRuns: 500 });
  fc.assert(keepsEqualResults, { numRuns: 300 });
  fc.assert(servesStoresInTurn, { numRuns: 200 });
});

test.runIf(canCollect)('memory stays flat over a million edits', async () => {
  const rowOf = (n) => ({ team: Math.floor(n / 100), score: (n * 0.37) % 11 });
  const rows = view((state) => state).filter((row) => row.score > 1);
  const totals = rows.groupBy((row) => row.team).each((team) => team.sum((row) => row.score));
  const top = rows.sortBy((row) => row.score).max((row) => row.score);
  let state = ValueMap.from(range(1000).map((n) => [n, rowOf(n)]));
  let next = state.size;

  // Keys and groups never come back, so that anything kept for one of them would pile up.
  async function heapAfter(edits) {
    for (const end = next + edits / 2; next < end; next++) {
      state = state.delete(next - 1000).set(next, rowOf(next));
      if (next % 5 !== 0) continue;
      totals(state);
      top(state);
    }
    await collectGarbage();
    return process.memoryUsage().heapUsed;
  }
  const early = await heapAfter(50_000);
  expect((await heapAfter(950_000)) - early).toBeLessThan(1_000_000);
  expect(totals(state).size).toBe(10);
});

test('a chain of parents 100,000 deep overflows no stack, and neither does a cycle that long', () => {
  const depths = view((state) => state).rollUp((parent) => parent, {
    of: () => 1,
    combine: (a, b) => a + b,
    empty: 0,
  });
  const chain = ValueMap.from(range(100_000).map((id) => [id, id - 1]));
  expect(depths(chain).get(0)).toBe(100_000);
  expect(() => depths(chain.set(0, 99_999))).toThrow('is its own ancestor');
  expect(depths(chain.delete(99_999)).get(0)).toBe(99_999);
});
