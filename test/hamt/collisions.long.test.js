import { ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { expect, test } from 'vitest';
import { counted, range } from '../support/families.js';

test.each([
  ['alone', (equiv) => equiv, (n) => n],
  ['in a struct', (equiv) => Eq.struct({ n: equiv }), (n) => ({ n })],
  ['in a structural key', () => Eq.structural, (n, equiv) => [Eq.wrap(n, equiv)]],
])(
  'among 50,000 keys with one hash, %s, an operation makes at most 64 calls',
  (_, around, keyOf) => {
    const { equiv, callsOf } = counted(() => 1);
    const set = ValueSet.from(
      range(50_000).map((n) => keyOf(n, equiv)),
      around(equiv),
    );
    for (const n of [-1, 0, 24_999.5, 25_000, 49_999, 50_000]) {
      for (const method of ['has', 'add', 'delete']) {
        expect(callsOf(() => set[method](keyOf(n, equiv))).total).toBeLessThanOrEqual(64);
      }
    }
    expect([set.size, set.has(keyOf(123, equiv))]).toEqual([50_000, true]);
  },
);
