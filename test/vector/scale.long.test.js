import assert from 'node:assert';
import { ValueList } from 'equimap/list';
import { expect, test } from 'vitest';
import * as widths from '../../src/vector/widths.js';
import { canCollect, collectGarbage } from '../support/garbage.js';
import { checkItems, fresh } from './edits.js';
import { checkVector } from './invariants.js';
import { testAgainstArray } from './model.js';

const MILLION = 1_000_000;

testAgainstArray(widths, { levels: 2, numRuns: 10 });

test('a million items go through from, insertAll and concat', () => {
  const items = fresh(MILLION);
  checkItems(ValueList.from(items.values()), items);
  checkItems(ValueList.of('a', 'z').insertAll(1, items), ['a', ...items, 'z']);
  checkItems(
    ValueList.of('a').edit((draft) => draft.insertAll(0, items).pop()),
    items,
  );
  checkItems(ValueList.of('a').concat(items), ['a', ...items]);
});

test('after a million prepends, the last item is right at each pop', () => {
  let list = ValueList.empty();
  for (let n = 0; n < MILLION; n++) list = list.unshift(n);
  checkVector(list.root, widths);
  for (let n = 0; n < MILLION; n++, list = list.pop()) assert.strictEqual(list.last(), n);
  expect(list).toBe(ValueList.empty());
});

test.each([
  ['joins at the back', (list, part) => list.concat(part)],
  ['joins at the front', (list, part) => part.concat(list)],
  ['joins in the middle', (list, part) => list.insertAll(list.size >> 1, part)],
  ['inserts in the middle', (list) => list.insert(list.size >> 1, 0)],
])('the height stays logarithmic through 100,000 %s', (_, grow) => {
  const parts = [1, 17, 70, 3].map((size) => ValueList.from(fresh(size)));
  let list = ValueList.empty();
  for (let step = 0; step < 100_000; step++) list = grow(list, parts[step % 4]);
  checkVector(list.root, widths);
  expect(list.root.body.height).toBeLessThanOrEqual(5);
});

test.runIf(canCollect).each([10, 200])('a slice of %i lets all other items go', async (size) => {
  function slice() {
    const items = Array.from({ length: MILLION }, () => ({}));
    const outside = [0, 499_999, 500_000 + size, MILLION - 1].map((i) => new WeakRef(items[i]));
    return { kept: ValueList.from(items).slice(500_000, 500_000 + size), outside };
  }
  const { kept, outside } = slice();
  await collectGarbage();
  expect(outside.filter((ref) => ref.deref())).toEqual([]);
  expect(kept.size).toBe(size);
});
