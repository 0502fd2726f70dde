// What the large files in samples/ hold. Version 0.1.0 wrote them, with its own hash functions and
// trie, so they show that reading depends on neither.

import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { OrderedMap, OrderedSet } from 'equimap/ordered';
import { SortedMap } from 'equimap/sorted';
import { UndoHistory } from 'equimap/store';

const range = (length, make) => Array.from({ length }, (_, i) => make(i));
const byLength = { equals: (a, b) => a === b, hash: (key) => key.length, snapshot: (key) => key };

export const strategies = {
  colliding: Eq.custom({ ...byLength, compare: (a, b) => (a < b ? -1 : +(a > b)) }),
  collidingUnordered: Eq.custom(byLength),
};

const KEYS = [
  (i) => `k${i}`,
  (i) => (i % 3 === 0 ? i / 8 : i % 3 === 1 ? -i : i * 2 ** 20),
  (i) => ({ x: i % 37, y: Math.floor(i / 37) }),
];

const mapOf = (Class, size, key, equiv) =>
  Class.from(
    range(size, (i) => [key(i), i]),
    equiv,
  );

function versionsOf(first, key, count) {
  const versions = [first];
  for (let i = 1; i < count; i++) {
    const rest = versions.at(-1).delete(key(i * 7));
    versions.push(rest.add?.(key(-i)) ?? rest.set(key(-i), i).set(key(i * 11), { edit: i }));
  }
  return versions;
}

const hashed = () =>
  KEYS.flatMap((key) => [mapOf(ValueMap, 1200, key), ValueSet.from(range(700, key))]);

const collisions = () =>
  Object.values(strategies).flatMap((equiv) => [
    versionsOf(mapOf(ValueMap, 300, KEYS[0], equiv), KEYS[0], 8),
    versionsOf(OrderedSet.from(range(150, KEYS[0]), equiv), KEYS[0], 8).reverse(),
  ]);

const patches = () =>
  KEYS.flatMap((key) => [
    versionsOf(mapOf(ValueMap, 600, key), key, 20),
    versionsOf(ValueSet.from(range(300, key)), key, 10).reverse(),
    versionsOf(mapOf(ValueMap, 17, key), key, 3),
  ]);

const histories = () =>
  [ValueMap, SortedMap, OrderedMap].map((Class, i) => {
    const states = versionsOf(mapOf(Class, 400, KEYS[i]), KEYS[i], 25).map((rows, step) => ({
      step,
      boards: ValueMap.from([['main', rows]]),
    }));
    return UndoHistory.from({ past: states.slice(1), present: states[0], limit: 20 }).jump(-6);
  });

export const LARGE_SAMPLES = {
  'v1-large-hashed.json': hashed,
  'v1-large-collisions.json': collisions,
  'v1-large-patches.json': patches,
  'v1-large-histories.json': histories,
};
