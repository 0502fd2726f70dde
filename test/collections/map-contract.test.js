// What ValueMap, SortedMap and OrderedMap all promise.

import { KeyError } from 'equimap';
import * as Eq from 'equimap/equiv';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { counted, families, pairsOf, range, setups } from '../support/families.js';
import { checkInvariants, newNodes } from '../support/invariants.js';
import { expectEntries } from '../support/model.js';

const key = fc.nat(90);
const value = fc.constantFrom(0, 1, 2, undefined);
const entries = fc.array(fc.tuple(key, value), { maxLength: 70, size: 'max' });
const bump = (old) => (old ?? 0) + 1;
const cycle = (old) => (old === undefined ? 1 : undefined);
const setAll = (model, pairs) => pairs.forEach(([k, v]) => model.set(k, v));

/** Each step is a call that a map or a draft takes, and the same change to a native Map. */
const write = fc.oneof(
  fc.tuple(key, value).map(([k, v]) => [(map) => map.set(k, v), (model) => model.set(k, v)]),
  key.map((k) => [(map) => map.delete(k), (model) => model.delete(k)]),
  key.map((k) => [(map) => map.update(k, bump), (model) => model.set(k, bump(model.get(k)))]),
  key.map((k) => [
    (map) => map.update(k, 5, bump),
    (model) => model.set(k, bump(model.has(k) ? model.get(k) : 5)),
  ]),
  key.map((k) => [
    (map) => map.modify(k, cycle),
    (model) => (model.get(k) === undefined ? model.set(k, 1) : model.delete(k)),
  ]),
  entries.map((pairs) => [(map) => map.setAll(pairs), (model) => setAll(model, pairs)]),
  entries.map((pairs) => [
    (map) => map.deleteAll(pairs.map(([k]) => k)),
    (model) => pairs.forEach(([k]) => model.delete(k)),
  ]),
);

const step = fc.oneof(
  { arbitrary: write, weight: 8 },
  {
    weight: 3,
    arbitrary: fc
      .array(write, { maxLength: 20 })
      .map((steps) => [
        (map) => map.edit((draft) => steps.forEach(([call]) => call(draft))),
        (model) => steps.forEach(([, change]) => change(model)),
      ]),
  },
  entries.map((pairs) => [
    (map) => map.merge(map.clear().setAll(pairs)),
    (model) => setAll(model, pairs),
  ]),
  key.map((n) => [
    (map) => map.filter((_, k) => k % 9 > n % 9 || k > n),
    (model) => model.forEach((_, k) => k % 9 > n % 9 || k > n || model.delete(k)),
  ]),
  key.map((n) => [
    (map) => map.mapValues((v, k) => (k > n ? bump(v) : v)),
    (model) => model.forEach((v, k) => k > n && model.set(k, bump(v))),
  ]),
);

test.each(setups)('$name maps with a $quality hash follow a model, in every version', (setup) => {
  fc.assert(
    fc.property(entries, fc.array(step, { maxLength: 25, size: 'max' }), (start, steps) => {
      const versions = [[setup.Map.from(start, setup.equiv), new Map(start)]];
      for (const [call, change] of steps) {
        const [map, model] = versions.at(-1);
        const next = new Map(model);
        change(next);
        versions.push([call(map), next]);
      }
      for (const [map, model] of versions) {
        expectEntries(setup, map, model);
        expect(
          range(91).every((k) => map.getOr(k, 'none') === (model.has(k) ? model.get(k) : 'none')),
        ).toBe(true);
        expect(map.equals(setup.Map.from(model, setup.equiv))).toBe(true);
      }
    }),
    { numRuns: 40 },
  );
});

describe.each(families)('$name maps', ({ name, Map: Class, Set: SetClass }) => {
  const map = Class.from(pairsOf(range(100)));
  const fail = () => {
    throw new Error('stop');
  };

  test('a callback of update or modify gets the old value and nothing else', () => {
    const calls = [];
    function note(...args) {
      calls.push([this, ...args]);
      return 'new';
    }
    const one = map.clear().set(1, 'old');
    one.update(1, note).update(2, note).update(3, 0, note).modify(4, note);
    expect(calls).toEqual(['old', undefined, 0, undefined].map((old) => [undefined, old]));
  });

  test('a change that changes nothing returns the same map', () => {
    const nan = map.set(0, NaN);
    const empty = map.clear();
    expect(nan.set(0, NaN)).toBe(nan);
    expect(empty.clear()).toBe(empty);
    for (const same of [
      map.set(1, 1),
      map.delete(-1),
      map.update(1, (old) => old),
      map.modify(-1, () => undefined),
      map.setAll([[1, 1]]),
      map.deleteAll([-1]),
      map.merge(map.delete(5)),
      map.merge(map, (ours) => ours),
      map.filter(() => true),
      map.mapValues((v) => v),
      map.edit((draft) => draft.set(1, 1)),
      Class.from(map),
    ]) {
      expect(same).toBe(map);
    }
    expect(map.set(0, -0)).not.toBe(map);
  });

  test('the first key stays and the last value wins', () => {
    const spellings = Class.from(
      [
        ['a', 1],
        ['A', 2],
      ],
      Eq.caseInsensitive,
    );
    expect([...spellings]).toEqual([['a', 2]]);
    expect([...spellings.set('A', 3).merge(spellings.clear().set('A', 4))]).toEqual([['a', 4]]);
    expect([spellings.getKey('A'), spellings.getKey('b')]).toEqual(['a', undefined]);
  });

  test('a derived map keeps its strategy, and new keys do not', () => {
    const typed = Class.from(map, Eq.number);
    for (const derived of [
      typed.clear(),
      typed.filter(() => false),
      typed.keySet(),
      Class.from(typed),
      typed.toDraft(),
    ]) {
      expect(derived.equiv).toBe(Eq.number);
    }
    expect(typed.mapKeys(String).equiv).toBe(Eq.structural);
    expect(typed.equals(map)).toBe(false);
  });

  test('all ways of reading agree, in one order', () => {
    const pairs = [...map];
    const visited = [];
    map.forEach((...args) => visited.push(args.reverse()));
    const mapped = [];
    map.mapValues((v, k) => mapped.push([k, v]));
    for (const other of [
      visited,
      mapped,
      [...map.entries()],
      map.toJSON(),
      [...map.toNative()],
      [...map.asReadonlyMap()],
    ]) {
      expect(other).toEqual(pairs);
    }
    expect([...map.keys()]).toEqual([...map.values()]);
    expect([...map.keySet()]).toEqual([...map.keys()]);
    expect(map.keySet()).toBeInstanceOf(SetClass);
    expect(map.reduce((sum, v, k) => sum + v + k, 0)).toBe(9900);
    expect([map.find((v) => v === 7), map.find((v) => v < 0)]).toEqual([[7, 7], undefined]);
    expect([map.some((v) => v > 98), map.some((v) => v > 99)]).toEqual([true, false]);
    expect([map.every((v) => v < 100), map.every((v) => v < 99)]).toEqual([true, false]);
    expect(map.partition((v) => v < 30).map((part) => part.size)).toEqual([30, 70]);
  });

  test('iterators inherit from the built-in iterator prototype', () => {
    const { getPrototypeOf } = Object;
    expect(getPrototypeOf(getPrototypeOf(map.keys()))).toBe(
      getPrototypeOf(getPrototypeOf([].keys())),
    );
  });

  test('the read-only view looks keys up by value', () => {
    const view = Class.from([[[1], 'a']]).asReadonlyMap();
    const calls = [];
    view.forEach((...args) => calls.push(args));
    expect([view.size, view.get([1]), view.has([2]), calls]).toEqual([
      1,
      'a',
      false,
      [['a', [1], view]],
    ]);
  });

  test('writing into a pair that went in or came out changes nothing', () => {
    const pair = ['a', 1];
    const small = Class.from([pair]);
    pair.fill('changed');
    small.entries().next().value.fill('changed');
    expect([...small]).toEqual([['a', 1]]);
  });

  test.each([Eq.structural, Eq.data])('every write stores a frozen copy of its key', (equiv) => {
    const empty = Class.empty(equiv);
    const given = { at: [1, 2] };
    const writes = [
      (map) => map.set(given, 1),
      (map) => map.update(given, bump),
      (map) => map.modify(given, bump),
      (map) => map.setAll([[given, 1]]),
    ];
    const written = writes.flatMap((call) => [call(empty), empty.edit((draft) => call(draft))]);
    for (const collection of [...written, empty.keySet().toggle(given)]) {
      const [stored] = collection.keys();
      expect(stored).toEqual(given);
      expect([stored, stored.at, given].map(Object.isFrozen)).toEqual([true, true, false]);
    }
  });

  test('groupBy, keyBy and countBy gather in order', () => {
    const keyOf = (n) => [n % 2];
    expect(Class.groupBy(range(6), keyOf).get([1])).toEqual([1, 3, 5]);
    expect(Class.keyBy(range(6), keyOf).get([0])).toBe(4);
    expect(Class.countBy(range(5), keyOf, Eq.array(Eq.number)).get([0])).toBe(3);
  });

  test('values compare structurally, or by a given strategy', () => {
    const one = (v) => Class.from([[1, v]]);
    expect([one(['a']).equals(one(['a'])), one('a').equals(one('A'))]).toEqual([true, false]);
    expect(one('a').equals(one('A'), Eq.caseInsensitive)).toBe(true);
    expect([map.equals(map.toNative()), map.equals(map.keySet()), map.equals(null)]).toEqual([
      false,
      false,
      false,
    ]);
  });

  test('takes any proxy as a value', () => {
    for (const get of [() => () => 1, () => ({}), fail]) {
      expect(map.set(-1, new Proxy({}, { get })).size).toBe(101);
    }
  });

  test('is recognised, frozen and tagged', () => {
    const recognise = Class[`is${name}Map`];
    expect([map, map.toDraft(), new Map()].map(recognise)).toEqual([true, false, false]);
    expect([Object.isFrozen(map), String(map)]).toEqual([true, `[object ${name}Map]`]);
  });

  test('an update hashes its key at most once, and keySet asks the strategy nothing', () => {
    const { equiv, callsOf } = counted();
    const big = Class.from(pairsOf(range(5000)), equiv);
    for (const k of [7, -7]) {
      const { hash, total } = callsOf(() => big.update(k, bump));
      expect(hash).toBe(name === 'Sorted' ? 0 : 1);
      expect(total).toBeLessThan(name === 'Sorted' ? 18 : 4);
    }
    expect(callsOf(() => big.get(7)).snapshot).toBe(0);
    expect(callsOf(() => big.keySet()).total).toBe(0);
  });

  test('a new version shares all but a path', () => {
    const big = Class.from(pairsOf(range(20_000)));
    for (const next of [
      big.set(7, 0),
      big.set(-1, 0),
      big.delete(7),
      big.mapValues((v) => (v === 7 ? 0 : v)),
    ]) {
      expect(newNodes(next, big)).toBeLessThan(12);
    }
    expect(
      newNodes(
        big.filter((v) => v !== 7),
        big,
      ),
    ).toBeLessThan(12);
  });

  describe('drafts', () => {
    test('read as their map does, and can be changed while they are iterated', () => {
      const draft = map.toDraft().set(100, 100).delete(0);
      expect([draft.size, draft.get(100), draft.has(0)]).toEqual([100, 100, false]);
      const seen = [];
      for (const [k, v] of draft) {
        seen.push(v);
        draft.set(101 - k, 'new').set(k + 1000, v);
      }
      expect(seen.sort((a, b) => a - b)).toEqual(range(100, 1));
      checkInvariants(draft.done());
      expect(map.toDraft().clear().set(1, 1).done().size).toBe(1);
    });

    test('refuse any use once they are finished', () => {
      const finished = [map.toDraft()];
      finished[0].done();
      map.edit((draft) => finished.push(draft));
      expect(() => map.edit((draft) => fail(finished.push(draft.set(1, 'x'))))).toThrow('stop');
      for (const draft of finished) {
        for (const use of [
          () => draft.get(1),
          () => draft.set(1, 2),
          () => draft.size,
          () => [...draft],
          () => draft.clear(),
          () => draft.done(),
        ]) {
          expect(use).toThrow('This draft is finished');
        }
      }
      expect(map.get(1)).toBe(1);
    });

    test('lose nothing to a failed write', () => {
      const draft = Class.from(map, Eq.number).toDraft().set(1, 'kept');
      expect(() => draft.update(2, fail)).toThrow('stop');
      expect(() =>
        draft.setAll([
          [2, 'lost'],
          ['bad', 0],
        ]),
      ).toThrow(KeyError);
      expect(() => draft.update(2, () => draft.delete(2))).toThrow('inside its own update');
      expect([draft.get(1), draft.get(2), draft.size]).toEqual(['kept', 2, 100]);
    });
  });

  test.each([
    [() => Class.from([[1, 2], [3]]), 'Entry 1 is an array of 1, not a [key, value] pair'],
    [() => Class.from(['ab']), 'Entry 0 is "ab"'],
    [() => Class.from({ a: 1 }), 'pass Object.entries'],
    [() => Class.from([], { equals: Object.is, hash: Number }), 'not a strategy'],
    [() => Class.empty(null), 'is null, not a strategy'],
    [() => new Class([[1, 2]]), `Use ${name}Map.from`],
    [() => map.reduce((a, b) => a + b), 'needs an initial value'],
    [() => map.update(1, 5), 'must be a function'],
    [() => map.clear().filter(), 'must be a function'],
    [() => map.mapKeys((k) => k >> 1), 'two keys are equal'],
    [() => map.edit(async () => {}), 'async callback'],
    [() => map.mapValues(fail), 'stop'],
  ])('bad input is named, and harms nothing: $1', (mistake, text) => {
    expect(mistake).toThrow(text);
    expect(map.equals(Class.from(pairsOf(range(100))))).toBe(true);
  });
});
