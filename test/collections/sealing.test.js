// A collection hands out its tokens unread until it has held a sealed one. So every way in has to
// tell it, and every way out has to ask.

import { diff, merge3, patch } from 'equimap';
import { parse, stringify } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import { describe, expect, test } from 'vitest';
import { families, range } from '../support/families.js';
import { checkInvariants } from '../support/invariants.js';

const date = () => new Date(7);
const plainKeys = range(40);
const isDate = (key) => typeof key !== 'number';

const waysIntoMaps = {
  from: (map, Class) => Class.from([...map, [date(), 1]]),
  set: (map) => map.set(date(), 1),
  update: (map) => map.update(date(), () => 1),
  modify: (map) => map.modify(date(), () => 1),
  setAll: (map) => map.setAll([[date(), 1]]),
  'merge of pairs': (map) => map.merge([[date(), 1]]),
  'merge with a callback': (map) => map.merge([[date(), 1]], () => 1),
  'merge of a map': (map) => map.merge(map.set(date(), 1)),
  'merge into an empty map': (map) => map.clear().merge(map.set(date(), 1)),
  mapKeys: (map) => map.mapKeys((key) => key || date()),
  groupBy: (map, Class) => Class.groupBy(plainKeys, (key) => key || date()),
  'a draft': (map) => map.edit((draft) => draft.set(date(), 1).delete(0)),
  "a draft's setAll": (map) => map.edit((draft) => draft.setAll([[date(), 1]])),
  'a later version': (map) => map.set(date(), 1).delete(0).filter(Boolean).mapValues(String),
  parse: (map) => parse(stringify(map.set(date(), 1))),
  'a parsed patch': (map) => parse(stringify([map, map.set(date(), 1)]))[1],
  'a parsed base': (map) => {
    const base = map.set(date(), 1);
    return parse(stringify([base, base.set(-1, 1)]))[1];
  },
};

const waysIntoSets = {
  from: (set, { Set }) => Set.from([date()]),
  add: (set) => set.add(date()),
  toggle: (set) => set.toggle(date()),
  addAll: (set) => set.addAll([date()]),
  map: (set) => set.map((item) => item || date()),
  union: (set) => set.union([date()]),
  'union of a set': (set) => set.union(set.add(date())),
  symmetricDifference: (set) => set.symmetricDifference(set.add(date())),
  keySet: (set, { Map }) => Map.from([[date(), 1]]).keySet(),
  "a draft's addAll": (set) => set.edit((draft) => draft.addAll([date()])),
};

/** The keys that a collection or a draft hands out, by each of its methods. */
function keysBy(collection, keyIn) {
  const methods = ['forEach', 'find', 'some', 'filter', 'partition', 'mapValues'];
  const seen = methods
    .filter((method) => method in collection)
    .map((method) => {
      const keys = [];
      collection[method]((...args) => void keys.push(keyIn(args)));
      return keys;
    });
  const reduced = collection.reduce((keys, ...args) => [...keys, keyIn(args)], []);
  return [...seen, reduced, [...collection.keys()], [...collection.entries()].map(([key]) => key)];
}

function expectOneDate(collection, keyIn) {
  checkInvariants(collection);
  for (const keys of [...keysBy(collection, keyIn), ...keysBy(collection.toDraft(), keyIn)]) {
    expect(keys.filter(isDate)).toStrictEqual([date()]);
  }
}

describe.each(families)('$name', (family) => {
  const map = family.Map.from(plainKeys.map((key) => [key, 1]));

  test.each(Object.keys(waysIntoMaps))('a Date that enters a map by %s comes out as one', (way) => {
    expectOneDate(waysIntoMaps[way](map, family.Map), ([, key]) => key);
  });

  test.each(Object.keys(waysIntoSets))('a Date that enters a set by %s comes out as one', (way) => {
    expectOneDate(waysIntoSets[way](map.keySet(), family), ([item]) => item);
  });

  test('a copy of a collection and its backend, as Jest makes for a diff, hands out keys', () => {
    const copy = (object, fields) =>
      Object.assign(Object.create(Object.getPrototypeOf(object)), object, fields);
    const set = family.Set.of(date());
    expect([...copy(set, { backend: copy(set.backend) })]).toStrictEqual([date()]);
  });

  test('a draft hands out the Date that it has just taken', () => {
    expect([...map.keySet().clear().toDraft().add(date())]).toStrictEqual([date()]);
  });

  test.each([
    ['structural, nested', () => ({ at: [new Set([1])] }), Eq.structural],
    ['date', date, Eq.date],
    ['bytes', () => Uint8Array.of(1), Eq.bytes],
    ['by', () => ({ id: 1 }), Eq.by((item) => item.id)],
    ['deep', () => new RangeError('a'), Eq.deep()],
  ])('a key that cannot be frozen comes out as a key under %s', (_, make, equiv) => {
    expect([...family.Set.from([make()], equiv)]).toStrictEqual([make()]);
  });

  if (family.name === 'Ordered') return;

  test('a Date that enters by patch or merge3 comes out as one', () => {
    const theirs = map.set(date(), 1);
    expectOneDate(patch(map, diff(map, theirs)), ([, key]) => key);
    expectOneDate(merge3(map, map.delete(0), theirs).merged, ([, key]) => key);
  });
});
