// Every case of the small sizes. Both sides may add `x`.

import { describe, expect, test } from 'vitest';
import { merge3Deep } from 'equimap/nested';
import { checkMerge, checkPatch, checkRebase } from './merge-laws.js';
import { arrangements, FORMS, itemOf } from './model.js';

function everyPair(all, check) {
  for (const ours of all) {
    for (const theirs of all) {
      try {
        check(ours, theirs);
      } catch (cause) {
        const [a, b] = [ours, theirs].map((side) =>
          JSON.stringify(side, ['id']).replace(/{"id":|["}]/g, ''),
        );
        throw new Error(`Ours ${a}, theirs ${b}: ${cause.message}`, { cause });
      }
    }
  }
}

const boardWith = (...lists) => lists.map((ids) => [...ids].map(itemOf));
const inOneList = (ids) => arrangements([...ids]).map((list) => boardWith(list));
const inTwoLists = (ids) =>
  arrangements([...ids]).flatMap((all) =>
    Array.from({ length: all.length + 1 }, (_, at) => boardWith(all.slice(0, at), all.slice(at))),
  );

const SOME = ['primitives in an array', 'records in a ValueList', 'an OrderedMap'];

describe.each(FORMS.filter(({ name }) => SOME.includes(name)))('with $name', (form) => {
  test.each([
    ['three items and a new one', boardWith('abc'), inOneList('abcx')],
    ['four items', boardWith('abcd'), inOneList('abcd')],
    ['two lists', boardWith('ab', 'c'), inTwoLists('abc')],
    ['two lists and a new item', boardWith('a', 'b'), inTwoLists('abx')],
  ])('the laws hold for %s', (_, base, boards) => {
    everyPair(boards, (ours, theirs) => {
      checkMerge(form, [base, ours, theirs]);
      checkRebase(form, [ours, base], 1, theirs);
      checkPatch(form, [ours, theirs]);
    });
  });
});

test('rows of cells with repeats merge cell by cell, or conflict', () => {
  const rows = Array.from({ length: 81 }, (_, n) => [...n.toString(3).padStart(4, 0)].map(Number));
  for (const base of rows.filter((_, n) => n % 10 === 2)) {
    everyPair(rows, (ours, theirs) => {
      const isContested = (cell, i) => new Set([cell, ours[i], theirs[i]]).size === 3;
      const byCells = base.map((cell, i) => (ours[i] === cell ? theirs[i] : ours[i]));
      const ruled = merge3Deep(base, ours, theirs, { paths: { '': 'positional' } });
      const { merged, conflicts } = merge3Deep(base, ours, theirs);
      const isRight =
        `${ruled.merged}` === `${byCells}` &&
        ruled.conflicts.length === base.filter(isContested).length &&
        (base.some(isContested) || conflicts.length > 0 || `${merged}` === `${byCells}`);
      if (!isRight) expect.fail(`from ${base} the merge gave ${merged}`);
    });
  }
});
