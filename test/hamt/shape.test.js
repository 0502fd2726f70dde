// The trie's shape follows its contents, whichever operations made it. The paths are chosen so that
// leaves split and join on every level, ranges lie empty, and buckets come and go.

import { diff, ValueMap } from 'equimap';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pathOf } from '../../src/hamt/bits.js';
import { numbersHashedBy, pairsOf, range } from '../support/families.js';
import { checkInvariants } from '../support/invariants.js';

const KEYS = 160;
const MASK = 2 ** 30 - 1;

/** What undoes the product in `pathOf`, by Newton's iteration. */
const INVERSE = range(5).reduce((x) => Math.imul(x, 2 - Math.imul(pathOf(1), x)), 1);

/** Each key's path keeps only some of its bits, so a sparse mask makes deep tries and collisions. */
const strategies = fc
  .tuple(
    fc.constantFrom(MASK, 0x3f, 0x2100_0003, 0x0318_c000, 0x2000_0001, 0),
    fc.noBias(fc.array(fc.nat(MASK), { minLength: KEYS, maxLength: KEYS })),
  )
  .map(([mask, paths]) => numbersHashedBy((key) => Math.imul(paths[key] & mask, INVERSE) & MASK));

const someKeys = fc.noBias(fc.uniqueArray(fc.nat(KEYS - 1), { maxLength: 110, size: 'max' }));
const check = (...parts) => fc.assert(fc.property(strategies, ...parts), { numRuns: 60 });

/** The tree in a bucket has the shape that its history left, so only its size is compared. */
const shapeOf = ({ root }) => JSON.stringify(root, (_, node) => node?.size ?? node);

function expectCanonical(map, entries) {
  checkInvariants(map);
  const built = ValueMap.from(entries, map.equiv);
  checkInvariants(built);
  expect(shapeOf(map)).toBe(shapeOf(built));
  expect([...map].sort().join(' ')).toBe(entries.toSorted().join(' '));
}

test('single writes give the trie of a bulk build, and leave earlier versions alone', () => {
  check(someKeys, someKeys, (equiv, added, deleted) => {
    const full = added.reduce((map, key) => map.set(key, key), ValueMap.empty(equiv));
    const rest = deleted.reduce((map, key) => map.delete(key), full);
    expectCanonical(rest, pairsOf(added.filter((key) => !deleted.includes(key))));
    expectCanonical(full, pairsOf(added));
  });
});

test('a draft splits and joins leaves with no change to its origin', () => {
  check(someKeys, someKeys, someKeys, (equiv, keys, deleted, written) => {
    const origin = ValueMap.from(pairsOf(keys), equiv);
    const model = new Map(origin);
    const edited = origin.edit((draft) => {
      for (const map of [draft, model]) {
        for (const key of deleted) map.delete(key);
        for (const key of [...keys.filter((key) => map.has(key)), ...written]) map.set(key, 'new');
      }
    });
    expectCanonical(edited, [...model]);
    expectCanonical(origin, pairsOf(keys));
  });
});

test('filters, set algebra and diff pair ranges of any widths', () => {
  check(someKeys, someKeys, (equiv, ours, theirs) => {
    const [a, b] = [ours, theirs].map((keys) => ValueMap.from(pairsOf(keys), equiv));
    const [common, onlyOurs] = [true, false].map((is) => ours.filter((key) => b.has(key) === is));
    const onlyTheirs = theirs.filter((key) => !a.has(key));
    expectCanonical(
      a.filter((key) => b.has(key)),
      pairsOf(common),
    );
    expectCanonical(a.merge(b), pairsOf([...ours, ...onlyTheirs]));
    expect(
      diff(a, b)
        .map(({ key }) => key)
        .sort(),
    ).toEqual([...onlyOurs, ...onlyTheirs].sort());

    const [left, right] = [a.keySet(), b.keySet()];
    const results = {
      intersection: common,
      difference: onlyOurs,
      symmetricDifference: [...onlyOurs, ...onlyTheirs],
    };
    for (const [method, keys] of Object.entries(results)) {
      checkInvariants(left[method](right));
      expect([...left[method](right)].sort()).toEqual(keys.toSorted());
    }
    expect(left.union(common)).toBe(left);
    expect(left.intersection([...ours, ...theirs])).toBe(left);
    expect(left.difference(onlyTheirs)).toBe(left);
  });
});
