// Trees of three levels, which the contract tests are too small to reach.

import { diff } from 'equimap';
import { SortedSet } from 'equimap/sorted';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../support/families.js';
import { expectEntries } from '../support/model.js';

const run = fc.tuple(
  fc.constantFrom('add', 'delete', 'filter'),
  fc.nat(8000),
  fc.nat(5000),
  fc.integer({ min: 1, max: 3 }),
);

test('runs of inserts and deletes keep a tree balanced, and comparable with its past', () => {
  fc.assert(
    fc.property(fc.array(run, { maxLength: 8 }), (runs) => {
      let set = SortedSet.from(range(6000));
      const model = new Set(range(6000));
      for (const [method, start, count, stride] of runs) {
        const keys = new Set(range(count).map((i) => start + i * stride));
        const changed = [...keys].filter((key) => model.has(key) !== (method === 'add'));
        const before = set;
        if (method === 'filter') set = set.filter((key) => !keys.has(key));
        else for (const key of keys) set = set[method](key);
        for (const key of keys) model[method === 'add' ? 'add' : 'delete'](key);
        expectEntries({}, set, model);
        const sorted = [...model].sort((a, b) => a - b);
        const within = sorted.filter((key) => key >= start && key < start + count);
        const bounds = { gte: start, lt: start + count };
        expect([...set.range(bounds)].join()).toBe(within.join());
        expect([...set.range({ ...bounds, reverse: true })].join()).toBe(within.reverse().join());
        expect([set.at(start), set.indexOf(start)]).toEqual([sorted[start], sorted.indexOf(start)]);
        expect(
          diff(before, set)
            .map(({ key }) => key)
            .join(),
        ).toBe(changed.join());
      }
      while (set.size > 0) set = set.size % 2 ? set.deleteFirst() : set.deleteLast();
      expectEntries({}, set, new Set());
    }),
    { numRuns: 25 },
  );
});
