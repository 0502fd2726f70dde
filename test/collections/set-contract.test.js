// What ValueSet, SortedSet and OrderedSet all promise.

import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { counted, families, range, setups } from '../support/families.js';
import { newNodes } from '../support/invariants.js';
import { expectEntries } from '../support/model.js';

const items = fc.oneof(
  fc.array(fc.nat(150), { maxLength: 3 }),
  fc.array(fc.nat(150), { maxLength: 150, size: 'max' }),
);

const only = (a, b) => [...a].filter((item) => !b.has(item));
const ALGEBRA = {
  union: (a, b) => [...a, ...b],
  intersection: (a, b) => [...a].filter((item) => b.has(item)),
  difference: only,
  symmetricDifference: (a, b) => [...only(a, b), ...only(b, a)],
};
const RELATIONS = {
  isSubsetOf: (a, b) => only(a, b).length === 0,
  isSupersetOf: (a, b) => only(b, a).length === 0,
  isDisjointFrom: (a, b) => only(a, b).length === a.size,
};
const METHODS = Object.keys({ ...ALGEBRA, ...RELATIONS });

function toggled([set, model], keys) {
  const next = new Set(model);
  for (const key of keys) if (!next.delete(key)) next.add(key);
  return [set.edit((draft) => keys.forEach((key) => draft.toggle(key))), next];
}

test.each(setups)('$name set algebra with a $quality hash follows a model', (setup) => {
  const make = (keys, equiv = setup.equiv) => [setup.Set.from(keys, equiv), new Set(keys)];
  fc.assert(
    fc.property(items, items, items, (base, first, second) => {
      const origin = make(base);
      const [a, model] = toggled(origin, first);
      const related = toggled(origin, second);
      const operands = [
        related,
        make(second),
        [second, new Set(second)],
        [new Set(base), new Set(base)],
      ];
      for (const [b, other] of operands) {
        for (const [method, expected] of Object.entries(ALGEBRA)) {
          expectEntries(setup, a[method](b), new Set(expected(model, other)));
        }
        for (const [method, expected] of Object.entries(RELATIONS)) {
          expect(a[method](b)).toBe(expected(model, other));
        }
      }
      for (const [set, keys] of [origin, related, [a, model]]) expectEntries(setup, set, keys);
    }),
    { numRuns: 50 },
  );
});

describe.each(families)('$name sets', ({ name, Set: Class }) => {
  const set = Class.from(range(100));

  test('a change that changes nothing returns the same set', () => {
    const subset = Class.from(range(50));
    for (const same of [
      set.add(1),
      set.delete(-1),
      set.addAll(subset),
      set.deleteAll([-1]),
      set.union(subset),
      set.union([1]),
      set.intersection(range(200)),
      set.intersection(set),
      set.difference(range(100, 100)),
      set.difference([-1]),
      set.symmetricDifference([]),
      set.filter(() => true),
    ]) {
      expect(same).toBe(set);
    }
  });

  test('reads and derives', () => {
    const visited = [];
    set.forEach((...args) => visited.push(...args));
    for (const other of [
      visited,
      [...set.keys()],
      [...set.values()],
      set.toJSON(),
      [...set.toNative()],
    ]) {
      expect(other).toEqual([...set]);
    }
    expect([set.find((n) => n === 7), set.find((n) => n < 0)]).toEqual([7, undefined]);
    expect([Class.of(undefined).some(() => true), set.some((n) => n < 0)]).toEqual([true, false]);
    expect([set.every((n) => n < 100), set.every(Boolean)]).toEqual([true, false]);
    expect(set.reduce((sum, n) => sum + n, 0)).toBe(4950);
    expect(set.map((n) => [n % 2]).equals(Class.of([0], [1]))).toBe(true);
    expect(set.map(String, Eq.string).equiv).toBe(Eq.string);
    expect(set.partition((n) => n < 30).map((part) => part.size)).toEqual([30, 70]);
    expect([set.toggle(1).has(1), set.toggle(-1).has(-1), set.clear().size]).toEqual([
      false,
      true,
      0,
    ]);
    expect([set, new Set()].map(Class[`is${name}Set`])).toEqual([true, false]);
    expect(
      set.edit((draft) => draft.clear().addAll([1, 2]).add(3).deleteAll([1]).delete(2)).toJSON(),
    ).toEqual([3]);
  });

  test('the receiver’s strategy decides and its items stay, whichever is bigger', () => {
    const names = Class.from(['ann'], Eq.caseInsensitive);
    const many = ['ANN', ...range(40).map(String)];
    const refusing = {
      size: 2,
      has: () => expect.fail('has was asked'),
      keys: () => ['ANN', 'Ann'].values(),
    };
    for (const other of [ValueSet.from(many), Class.from(many, Eq.caseInsensitive), refusing]) {
      expect([...names.intersection(other)]).toEqual(['ann']);
      expect(names.union(other).getKey('aNN')).toBe('ann');
      expect([names.isSubsetOf(other), names.difference(other).size]).toEqual([true, 0]);
    }
    expect(names.isSupersetOf(refusing)).toBe(true);
    expect([...Class.from(many, Eq.caseInsensitive).intersection(names)]).toEqual(['ANN']);
    expect(Class.of('ANN').isDisjointFrom(names)).toBe(true);
  });

  test('a map stands for its keys', () => {
    for (const map of [new Map([[1, 'a']]), ValueMap.from([[1, 'a']])]) {
      expect([...set.intersection(map)]).toEqual([1]);
    }
  });

  test.each(METHODS)('%s of two versions asks the strategy little, and shares', (method) => {
    const { equiv, callsOf } = counted();
    const base = Class.from(range(20_000), equiv);
    const [a, b] = [base.add(-1).delete(5), base.add(-2).delete(15_000)];
    expect(callsOf(() => a[method](b)).total).toBeLessThan(name === 'Value' ? 1 : 100);
    if (method in ALGEBRA) expect(newNodes(a[method](b), a, b)).toBeLessThan(16);
  });

  test.each(METHODS)('%s refuses what ES2025 refuses, and an endless set-like', (method) => {
    const has = () => true;
    const keys = () => ({ next: () => ({ value: 1, done: false }) });
    for (const other of [
      null,
      1,
      'ab',
      {},
      [].values(),
      { size: NaN, has, keys },
      { size: 1n, has, keys },
      { size: 1, keys },
      { size: 1, has },
      { size: 1, has, keys: () => 1 },
    ]) {
      expect(() => set[method](other)).toThrow(TypeError);
    }
    for (const size of [-1, Infinity, 5]) {
      expect(() => set[method]({ size, has, keys })).toThrow(RangeError);
    }
  });

  test.runIf(Set.prototype.union)('a native Set’s own methods take one', () => {
    expect([...new Set([[1], [2]]).intersection(Class.of([1], [3], [4]))]).toEqual([[1]]);
    expect(new Set([-1]).union(set).size).toBe(101);
  });
});
