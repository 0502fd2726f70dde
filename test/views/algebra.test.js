import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { view } from 'equimap/views';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { families } from '../support/families.js';

const a = () => view((state) => state.a);
const b = (state) => state.b;
const byKey = (entries) => [...entries].sort(([x], [y]) => Eq.string.compare(x, y));

test('union, intersection and difference agree with the maps, down to how a key is spelt', () => {
  const pairOf = (ours, theirs, key) => [ours, theirs, key];
  const expected = {
    union: (state) => state.a.merge(state.b),
    combined: (state) => state.a.merge(state.b, pairOf),
    intersection: (state) => state.a.filter((_, key) => state.b.has(key)),
    difference: (state) => state.a.filter((_, key) => !state.b.has(key)),
  };
  const edit = fc.tuple(fc.constantFrom('a', 'b'), fc.constantFrom(...'xXyYzZ'), fc.nat(3));
  const family = fc.constantFrom(...families);
  const property = fc.property(family, family, fc.array(fc.array(edit)), (ours, theirs, script) => {
    const views = {
      union: a().union(b),
      combined: a().union(b, pairOf),
      intersection: a().intersection(b),
      difference: a().difference(b),
    };
    // A step that follows gets the changes, which have to be right too.
    const followers = Object.entries(views).map(([name, each]) => [name, each.mapValues(Array.of)]);
    let state = { a: ours.Map.empty(Eq.caseInsensitive), b: theirs.Map.empty(Eq.caseInsensitive) };
    for (const edits of script) {
      for (const [side, key, value] of edits) {
        const map = state[side];
        state = { ...state, [side]: value === 0 ? map.delete(key) : map.set(key, value) };
      }
      for (const [name, follower] of followers) {
        const right = expected[name](state);
        expect(byKey(views[name](state))).toEqual(byKey(right));
        expect(byKey(follower(state))).toEqual(byKey(right.mapValues(Array.of)));
      }
    }
  });
  fc.assert(property, { numRuns: 30 });
});

test('the other side may be a set, and a union of sets has each item once', () => {
  const state = { a: ValueSet.of({ n: 1 }, { n: 2 }), b: ValueSet.of({ n: 2 }, { n: 3 }) };
  const numbersIn = (each) => [...each(state).values()].map(({ n }) => n).sort();
  expect(numbersIn(a().union(b))).toEqual([1, 2, 3]);
  expect(numbersIn(a().intersection(b))).toEqual([2]);
  expect(numbersIn(a().difference(b))).toEqual([1]);
});

test('an edit that the other side hides leaves a union the same object', () => {
  const both = a().union(b);
  const state = { a: ValueMap.from(Object.entries({ x: 1, y: 2 })), b: ValueMap.from([['x', 9]]) };
  const before = both(state);
  expect(both({ ...state, a: state.a.set('x', 5) })).toBe(before);
});

test.each(['union', 'intersection', 'difference'])('%s refuses two strategies', (operator) => {
  const derived = a()[operator](b);
  const sound = { a: ValueMap.from([['x', 1]]), b: ValueMap.from([['x', 2]]) };
  const before = derived(sound);
  expect(() => derived({ ...sound, b: ValueMap.empty(Eq.caseInsensitive) })).toThrow(
    `two sides of ${operator} have different strategies, structural and caseInsensitive`,
  );
  expect(derived(sound)).toBe(before);
});
