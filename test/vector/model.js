import assert from 'node:assert';
import { diff, invert, patch } from 'equimap';
import { ValueList } from 'equimap/list';
import fc from 'fast-check';
import { test } from 'vitest';
import { applyEdit, checkItems, editsOf, fresh } from './edits.js';
import { checkVector } from './invariants.js';

/** The tests against an array, for lists that start at sizes around each level's capacity. */
export function testAgainstArray(widths, { levels, numRuns }) {
  const { LEAF_WIDTH, BRANCH_WIDTH } = widths;
  const size = fc
    .tuple(fc.nat(levels), fc.integer({ min: -LEAF_WIDTH, max: 2 * LEAF_WIDTH }))
    .map(([level, offset]) => LEAF_WIDTH * BRANCH_WIDTH ** level + offset);
  const forEdits = (law) =>
    fc.assert(
      fc.property(size, editsOf(3 * LEAF_WIDTH, { maxLength: 30 }), (count, edits) => {
        const array = fresh(count);
        law(ValueList.from(array), array, edits);
      }),
      { numRuns },
    );

  test('each edit does what it does to an array, keeps the invariants, and leaves the old version', () => {
    forEdits((list, array, edits) => {
      const checked = new WeakSet();
      const versions = [[list, [...array]]];
      for (const edit of edits) {
        list = applyEdit(list, array, edit);
        checkVector(list.root, widths, checked);
        versions.push([list, [...array]]);
      }
      for (const [version, items] of versions) checkItems(version, items);
    });
  });

  test('a draft does the same, and leaves its origin', () => {
    forEdits((list, array, edits) => {
      const before = [...array];
      const edited = list.edit((draft) => {
        for (const edit of edits) {
          applyEdit(draft, array, edit);
          assert.ok(array.every((item, index) => draft.get(index) === item));
        }
      });
      checkVector(edited.root, widths);
      checkItems(edited, array);
      checkItems(list, before);
    });
  });

  test('patch follows diff forwards, and its inverse back', () => {
    forEdits((list, array, edits) => {
      const before = [...array];
      const edited = edits.reduce((next, edit) => applyEdit(next, array, edit), list);
      const splices = diff(list, edited);
      checkItems(patch(list, splices), array);
      checkItems(patch(edited, invert(splices)), before);
      assert.ok(edited.equals(ValueList.from(array)));
      assert.strictEqual(edited.equals(list), splices.length === 0);
    });
  });
}
