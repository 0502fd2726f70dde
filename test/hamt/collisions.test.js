// The trie under chosen hashes.

import { equals, ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { counted, numbersHashedBy, pairsOf, range } from '../support/families.js';
import { checkInvariants } from '../support/invariants.js';

/** Key n has the hash hashes[n]. */
const hashing = (...hashes) => numbersHashedBy((n) => hashes[n]);
const sorted = (keys) => [...keys].sort((a, b) => a - b);
const orders = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 0, 2],
  [1, 2, 0],
  [2, 0, 1],
  [2, 1, 0],
];

test('a draft that edits a bucket leaves the original’s alone', () => {
  const map = ValueMap.from(
    pairsOf(range(60)),
    numbersHashedBy((n) => Math.min(n, 20)),
  );
  const edited = map.edit((draft) => draft.delete(20).set(21, 'new'));
  expect([map.get(20), map.get(21), edited.get(20), edited.get(21)]).toEqual([
    20,
    21,
    undefined,
    'new',
  ]);
});

test('two keys with one hash and a third with their low bits are found in every order', () => {
  const equiv = hashing(7, 7, 7 | (1 << 20));
  const sets = orders.map((order) => order.reduce((set, n) => set.add(n), ValueSet.empty(equiv)));
  for (const set of sets) {
    expect(range(3).every((n) => set.has(n))).toBe(true);
    expect([[...set], Eq.structural.hash(set)]).toEqual([
      [...sets[0]],
      Eq.structural.hash(sets[0]),
    ]);
    expect(equals(set, sets[0])).toBe(true);
  }
});

test.each([1 << 29, 1 << 30, 0])('a bucket meets a single entry of hash %i', (hash) => {
  const equiv = hashing(0, 0, hash);
  const subsets = range(8).map((bits) => range(3).filter((n) => (bits >> n) & 1));
  for (const ours of subsets) {
    for (const theirs of subsets) {
      const [a, b] = [ValueSet.from(ours, equiv), ValueSet.from(theirs, equiv)];
      const results = [a.union(b), a.intersection(b), a.difference(b)];
      results.forEach(checkInvariants);
      expect(results.map(sorted)).toEqual([
        sorted(new Set([...ours, ...theirs])),
        ours.filter((n) => theirs.includes(n)),
        ours.filter((n) => !theirs.includes(n)),
      ]);
    }
  }
});

test('shape and order follow the contents, not the history', () => {
  const equiv = numbersHashedBy((n) => ((n % 11) << 25) | (n % 2));
  const keys = fc.uniqueArray(fc.nat(60));
  fc.assert(
    fc.property(keys, keys, (kept, passing) => {
      const drafted = ValueSet.from(passing, equiv).edit((draft) => {
        kept.forEach((n) => draft.add(n));
        passing.forEach((n) => kept.includes(n) || draft.delete(n));
      });
      expect(drafted.root).toEqual(ValueSet.from(kept, equiv).root);
    }),
  );
});

test('iteration reaches keys that differ only in the top bits', () => {
  expect(
    sorted(
      ValueSet.from(
        range(128),
        numbersHashedBy((n) => n << 25),
      ),
    ),
  ).toEqual(range(128));
});

test('any number will do as a custom hash', () => {
  const map = ValueMap.from(pairsOf(range(6)), hashing(0.5, -7, NaN, Infinity, 2 ** 53, -0));
  expect(range(6).map((n) => map.get(n))).toEqual(range(6));
  checkInvariants(map);
});

test('a bulk build hashes each key once, and compares none whose hashes differ', () => {
  const { equiv, callsOf } = counted((n) => n);
  expect(callsOf(() => ValueSet.from(range(5000), equiv))).toMatchObject({
    hash: 5000,
    equals: 0,
    compare: 0,
  });
});

test('a bulk build with repeats gives the trie that single writes give', () => {
  // Few slots on few levels, so that one node has entries, children and repeats that move up.
  const slot = fc.constantFrom(0, 1, 30, 31);
  const hash = fc.tuple(slot, slot, slot).map(([a, b, c]) => a | (b << 5) | (c << 25));
  const hashes = fc.array(hash, { minLength: 12, maxLength: 12 });
  fc.assert(
    fc.property(hashes, fc.array(fc.nat(11), { maxLength: 30 }), (hashes, keys) => {
      const equiv = hashing(...hashes);
      const built = ValueMap.countBy(keys, (key) => key, equiv);
      const count = (map, key) => map.update(key, 0, (n) => n + 1);
      const written = keys.reduce(count, ValueMap.empty(equiv));
      checkInvariants(built);
      expect(built.size).toBe(new Set(keys).size);
      expect(built.reduce((pairs, n, key) => [...pairs, [key, n]], [])).toEqual([...written]);
    }),
  );
});
