import { diff, equals, invert, merge3, patch, ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { OrderedMap, OrderedSet } from 'equimap/ordered';
import { SortedMap } from 'equimap/sorted';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { counted, families, pairsOf, range, setups } from '../support/families.js';
import { expectEntries } from '../support/model.js';

const entries = fc.array(fc.tuple(fc.nat(120), fc.nat(2)), { maxLength: 120, size: 'max' });
/** A value of 0 stands for a deletion. */
const edits = fc.array(fc.tuple(fc.nat(120), fc.nat(2)), { maxLength: 30 });
const edited = (map, pairs) =>
  pairs.reduce((next, [k, v]) => (v ? next.set(k, v) : next.delete(k)), map);
const byKey = (changes) => changes.toSorted((a, b) => a.key - b.key);

function modelDiff(before, after) {
  return range(121).flatMap((key) => {
    if (before.get(key) === after.get(key)) return [];
    if (!before.has(key)) return { kind: 'added', key, after: after.get(key) };
    if (!after.has(key)) return { kind: 'removed', key, before: before.get(key) };
    return { kind: 'changed', key, before: before.get(key), after: after.get(key) };
  });
}

describe.each(setups)('$name maps with a $quality hash', (setup) => {
  /** A base and two more maps, which are its versions or, if not `related`, only look like it. */
  const versions = fc
    .tuple(entries, edits, edits, fc.boolean())
    .map(([pairs, first, second, related]) => {
      const base = setup.Map.from(pairs, setup.equiv);
      const other = related ? base : setup.Map.from([...base].reverse(), setup.equiv);
      return [base, edited(base, first), edited(other, second)];
    });
  const holds = (law) =>
    fc.assert(
      fc.property(versions, (maps) => law(...maps)),
      { numRuns: 40 },
    );

  test('merge gives its callback ours, theirs and the key, for every key that both have', () => {
    holds((_, a, b) => {
      const [ours, theirs] = [a.toNative(), b.toNative()];
      const model = new Map([...ours, ...theirs]);
      expectEntries(setup, a.merge(b), model);
      for (const [k, v] of ours) if (theirs.has(k)) model.set(k, `${v}/${theirs.get(k)}/${k}`);
      expectEntries(
        setup,
        a.merge(b, (...args) => args.join('/')),
        model,
      );
      expectEntries(
        setup,
        a.merge(theirs, (...args) => args.join('/')),
        model,
      );
      expectEntries(setup, a, ours);
      expectEntries(setup, b, theirs);
    });
  });

  if (setup.name === 'Ordered') return;

  test('diff lists what differs, patch applies it, and invert undoes it', () => {
    holds((_, a, b) => {
      const changes = diff(a, b);
      expect(byKey(changes)).toEqual(modelDiff(a.toNative(), b.toNative()));
      expect(a.equals(b)).toBe(changes.length === 0);
      expectEntries(setup, patch(a, changes), b.toNative());
      expectEntries(setup, patch(b, invert(changes)), a.toNative());
      const [first, second] = [a.keySet(), b.keySet()];
      expect(patch(first, diff(first, second)).equals(second)).toBe(true);
      expect(patch(second, invert(diff(first, second))).equals(first)).toBe(true);
    });
  });

  test('merge3 takes each side’s changes, and ours in a conflict', () => {
    holds((base, ours, theirs) => {
      const { merged, conflicts } = merge3(base, ours, theirs);
      const changed = (side, k) => side.get(k) !== base.get(k);
      const kept = range(121).map((k) => [k, (changed(ours, k) ? ours : theirs).get(k)]);
      expectEntries(setup, merged, new Map(kept.filter(([, v]) => v !== undefined)));
      const clashes = range(121).filter(
        (k) => changed(ours, k) && changed(theirs, k) && ours.get(k) !== theirs.get(k),
      );
      expect(byKey(conflicts).map(({ key }) => key)).toEqual(clashes);
    });
  });
});

test.each(families)('two versions of a $name map are compared by their change alone', (family) => {
  const { equiv, callsOf } = counted();
  const values = counted();
  const base = family.Map.from(pairsOf(range(50_000)), equiv);
  const changed = range(10).reduce((map, i) => map.set(i * 4999, -1), base);
  const restored = range(10).reduce((map, i) => map.set(i * 4999, i * 4999), changed);

  // Counts the walk's steps: it reports every pair of entries outside the shared subtrees.
  let visited = 0;
  base.backend.zip(base.root, changed.root, { both: () => ++visited });
  expect(visited).toBeLessThan(400);
  expect(callsOf(() => expect(equals([base], [restored])).toBe(true)).total).toBe(0);
  expect(callsOf(() => base.merge(changed)).total).toBeLessThan(family.name === 'Value' ? 1 : 250);
  if (family.name === 'Ordered') return;
  expect(
    values.callsOf(() => expect(diff(base, changed, values.equiv)).toHaveLength(10)).equals,
  ).toBe(10);
  expect(callsOf(() => diff(base, changed)).total).toBe(0);
});

test('a set’s changes have only a kind and a key', () => {
  expect(invert(diff(ValueSet.of(), ValueSet.of([1])))).toStrictEqual([
    { kind: 'removed', key: [1] },
  ]);
  expect(
    merge3(ValueSet.of(1), ValueSet.of(2), ValueSet.of(1, 2, 3)).merged.equals(ValueSet.of(2, 3)),
  ).toBe(true);
});

test('patch does not check before, and invert undoes a run of changes', () => {
  const map = ValueMap.from([['a', 1]]);
  const changes = [...diff(map, map.set('a', 2)), ...diff(map.set('a', 2), map.set('a', 3))];
  expect(patch(map.clear(), changes).get('a')).toBe(3);
  expect(patch(patch(map, changes), invert(changes)).get('a')).toBe(1);
});

test('merge3 asks resolve, and compares values by valueEquiv', () => {
  const base = ValueMap.from([
    ['a', 'x'],
    ['b', 'x'],
    ['c', 'x'],
  ]);
  const ours = base.set('a', 'y').set('b', 'y').set('c', 'y');
  const theirs = base.set('a', 'Y').set('b', 'z').delete('c');
  const { merged, conflicts } = merge3(base, ours, theirs, {
    valueEquiv: Eq.caseInsensitive,
    resolve: (conflict) => conflict.theirs.after,
  });
  expect(Object.fromEntries(merged)).toEqual({ a: 'y', b: 'z' });
  expect(conflicts).toHaveLength(2);
  expect(conflicts).toContainEqual({
    key: 'c',
    ours: { kind: 'changed', key: 'c', before: 'x', after: 'y' },
    theirs: { kind: 'removed', key: 'c', before: 'x' },
  });
});

test('keys of the other map that are equal under this one’s strategy go to the callback, or must agree', () => {
  const map = ValueMap.from([['a', 1]], Eq.caseInsensitive);
  const other = ValueMap.from([
    ['a', 10],
    ['A', 100],
  ]);
  expect([...map.merge(other, (ours, theirs) => ours + theirs)]).toEqual([['a', 111]]);
  expect([...map.merge(other.mapValues(() => [5]))]).toEqual([['a', [5]]]);
  expect(() => map.merge(other)).toThrow('give merge a callback');
});

const empty = ValueMap.empty();
const byId = () => ValueMap.empty(Eq.by((item) => item.id));

test.each([
  [() => diff(empty, ValueMap.empty(Eq.string)), 'under structural and a ValueMap under string'],
  [() => diff(byId(), byId()), 'another strategy of that name'],
  [() => diff(empty, SortedMap.empty()), 'a SortedMap'],
  [() => diff(empty, ValueSet.empty()), 'a ValueSet'],
  [() => diff(empty, new Map()), 'got an instance of Map'],
  [() => diff(OrderedMap.empty(), OrderedMap.empty()), 'toValueMap()'],
  [() => patch(OrderedSet.empty(), []), 'toValueSet()'],
  [() => patch(empty, [{ kind: 'add', key: 1 }]), 'Change 0'],
  [() => patch(empty, [{ kind: 'added', key: 1 }]), 'needs an "after"'],
  [() => merge3(empty, empty, byId()), 'one strategy'],
  [() => merge3(empty, empty, OrderedMap.empty()), 'toValueMap()'],
  [() => merge3(empty, empty, empty, { resolver: String }), 'no option "resolver"'],
])('bad input is named: $1', (mistake, text) => {
  expect(mistake).toThrow(text);
});
