import { ValueMap, ValueSet } from 'equimap';
import { parse, replacer, stringify } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import { OrderedMap } from 'equimap/ordered';
import { SortedSet } from 'equimap/sorted';
import { expect, test } from 'vitest';
import { copy, faultOf, range } from './support.js';

const oneHash = Eq.custom({ equals: Object.is, hash: () => 0, snapshot: Number });
const strategies = { oneHash };
const pairs = (count) => range(count, (i) => [i, i]);

function versions(first, count) {
  let last = first;
  return range(count, (i) => (last = last.set(-i - 1, i)));
}

test('keys with one hash are refused in writing if they would be in reading', () => {
  const keys = ValueSet.from(range(2000), oneHash);
  expect(faultOf(() => stringify(keys, { strategies })).message).toMatch(/write.*"maxWork"/);
  expect(faultOf(() => JSON.stringify({ keys }, replacer({ strategies }))).path).toBe('keys');
  expect(copy(keys, { strategies, maxWork: Infinity }).size).toBe(2000);
  expect(copy(ValueSet.from(range(100), oneHash), { strategies }).size).toBe(100);
});

test.each([
  ['colliding keys', ValueMap.from(pairs(60), oneHash)],
  ['patches on colliding keys', versions(ValueMap.from(pairs(40), oneHash), 20)],
  ['patches on an ordered map', versions(OrderedMap.from(pairs(40), oneHash), 20)],
  ['short keys beside a long one', SortedSet.from([range(500), ...range(40, (i) => [i])])],
])('writing and reading need the same maxWork for %s', (_, value) => {
  const text = stringify(value, { strategies });
  function leastFor(work) {
    let [low, high] = [0, 2 ** 16];
    while (low < high) {
      const maxWork = (low + high) >> 1;
      try {
        work({ strategies, maxWork });
        high = maxWork;
      } catch {
        low = maxWork + 1;
      }
    }
    return low;
  }
  const needed = leastFor((options) => parse(text, options));
  expect(needed).toBeLessThan(2 ** 16);
  expect(leastFor((options) => stringify(value, options))).toBe(needed);
});
