import { ValueMap } from 'equimap';
import { view } from 'equimap/views';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../support/families.js';
import { canCollect, collectGarbage } from '../support/garbage.js';
import { agreesWithRecomputing, keepsEqualResults } from './laws.js';

test('the laws hold for many more chains', () => {
  fc.assert(agreesWithRecomputing, { numRuns: 500 });
  fc.assert(keepsEqualResults, { numRuns: 300 });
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
