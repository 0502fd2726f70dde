import { diff, invert, merge3, patch, ValueMap } from 'equimap';
import * as Eq from 'equimap/equiv';
import { ValueList } from 'equimap/list';
import { diffDeep } from 'equimap/nested';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { comparisonsIn, letters, listOf, newNodes, range } from './support.js';

const splice = (index, before, after) => ({ kind: 'spliced', index, before, after });
const editsIn = (splices) => splices.reduce((sum, s) => sum + s.before.length + s.after.length, 0);

/** The fewest insertions and removals between two arrays, by the textbook's table. */
function distance(a, b) {
  let row = range(b.length + 1);
  a.forEach((item, i) => {
    const next = [i + 1];
    b.forEach((other, j) => next.push(item === other ? row[j] : 1 + Math.min(row[j + 1], next[j])));
    row = next;
  });
  return row.at(-1);
}

describe('diff', () => {
  const big = listOf(100_000);

  test('gives splices whose indexes count after the earlier ones', () => {
    expect(diff(letters('abcde'), letters('xyabdE'))).toEqual([
      splice(0, [], ['x', 'y']),
      splice(4, ['c'], []),
      splice(5, ['e'], ['E']),
    ]);
  });

  test('of short unrelated lists is as small as can be, and patches both ways', () => {
    const items = fc.array(fc.nat(3), { maxLength: 40, size: 'max' });
    fc.assert(
      fc.property(items, items, (a, b) => {
        const splices = diff(ValueList.from(a), ValueList.from(b));
        expect(editsIn(splices)).toBe(distance(a, b));
        expect([...patch(ValueList.from(a), splices)]).toEqual(b);
        expect([...patch(ValueList.from(b), invert(splices))]).toEqual(a);
      }),
    );
  });

  test('compares items structurally, or by a strategy', () => {
    const [a, b] = [ValueList.of({ x: 1 }, NaN), ValueList.of({ x: 1 }, NaN)];
    expect(diff(a, b)).toEqual([]);
    expect(diff(a, b, Eq.identity)).toEqual([splice(0, [{ x: 1 }], [{ x: 1 }])]);
    expect(diff(ValueList.of(0), ValueList.of(-0), Eq.sameValue)).toEqual([splice(0, [0], [-0])]);
  });

  test('skips what versions share, though every index has shifted', () => {
    const edited = range(10).reduce((list, i) => list.insert(i * 9999, 'x'), big);
    expect(diff(big, edited)).toEqual(range(10).map((i) => splice(i * 9999, [], ['x'])));
    expect(comparisonsIn(() => diff(big, edited))).toBeLessThan(1500);
    expect(comparisonsIn(() => big.equals(big.set(500, 0).set(500, 500)))).toBeLessThan(100);
  });

  test.each([
    ['a rotation', (list) => list.slice(32).concat(list.slice(0, 32)), 64],
    ['a rotation the other way', (list) => list.slice(-32).concat(list.slice(0, -32)), 64],
    ['a slice', (list) => list.slice(100, -100), 200],
    ['a moved block', (list) => list.splice(500, 300).insertAll(90_000, list.slice(500, 800)), 600],
    ['a split and a join', (list) => list.slice(0, 50_001).concat(list.slice(50_001)), 0],
    ['a queue', (list) => range(500).reduce((next, n) => next.shift().push(-n), list), 1000],
  ])('of %s costs what it changed', (_, edit, edits) => {
    const edited = edit(big);
    expect(editsIn(diff(big, edited))).toBe(edits);
    expect(comparisonsIn(() => diff(big, edited))).toBeLessThan(1000 + 100 * edits);
  });

  test('opens no shared branch, even in a list made of copies of itself', () => {
    let huge = listOf(1000);
    while (huge.size < 5e8) huge = huge.concat(huge);
    const edited = huge.insert(1e8 + 500, 'x').set(3e8 + 501, 'y');
    expect(diff(huge, edited)).toEqual([
      splice(1e8 + 500, [], ['x']),
      splice(3e8 + 501, [500], ['y']),
    ]);
    expect(huge.equals(huge.set(4e8, 'x').set(4e8, 0))).toBe(true);
  });

  test('finds each edit where there are too many for any node to be shared', () => {
    const array = range(20_000).flatMap((n) => (n % 50 === 0 ? [] : n % 31 === 0 ? [n, -n] : [n]));
    array.splice(7000, 0, ...range(2000, 1e6));
    const splices = diff(listOf(20_000), ValueList.from(array));
    expect(editsIn(splices)).toBe(400 + (array.length - 19_600));
  });

  test('reports a replacement among repeated items as one', () => {
    const zeros = ValueList.from(new Array(9).fill(0));
    expect(diff(zeros, zeros.set(1, 1).set(5, 1))).toEqual([
      splice(1, [0], [1]),
      splice(5, [0], [1]),
    ]);
  });

  test('of equal lists is empty, though their nodes have shifted', () => {
    const zeros = ValueList.from(new Array(500).fill(0));
    expect(diff(zeros, zeros.shift().push(0))).toEqual([]);
  });

  test.each([
    ['nothing in common', (n) => n, (n) => -1 - n],
    ['reversed', (n) => n, (n) => 19_999 - n],
    ['shuffled', (n) => n, (n) => (n * 7919) % 20_000],
    ['two letters', (n) => ((n * n) % 1009) % 2, (n) => ((n * n) % 1013) % 2],
    ['long runs', (n) => +(n % 300 === 0), (n) => +(n % 170 === 0)],
  ])('of long unrelated lists is right, in linear time: %s', (_, ours, theirs) => {
    const [a, b] = [ours, theirs].map((item) => listOf(20_000).map(item));
    let splices;
    expect(comparisonsIn(() => (splices = diff(a, b)))).toBeLessThan(45 * 20_000);
    expect(patch(a, splices).equals(b)).toBe(true);
  });
});

describe('patch', () => {
  test('shares what it leaves, and returns the same list if nothing changes', () => {
    const list = listOf(10_000);
    expect(newNodes(patch(list, [splice(5000, [5000], [])]), list)).toBe(4);
    expect(patch(list, [splice(1, [1], [1])])).toBe(list);
  });

  test('refuses what is no splice, or does not fit', () => {
    const list = listOf(3);
    expect(() => patch(list, [splice(2, [2, 3], [])])).toThrow(/Splice 0 .* index 2.* size 3/);
    expect(() => patch(list, [splice(-1, [], [0])])).toThrow(RangeError);
    for (const bad of [null, { kind: 'added', key: 0 }, splice(0.5, [], []), splice(0, [], 'ab')]) {
      expect(() => patch(list, [bad])).toThrow('Pass what diff returns for two lists');
      expect(() => invert([splice(0, [], []), bad])).toThrow('Change 1 is');
    }
    expect(() => patch(ValueMap.empty(), [splice(0, [], [])])).toThrow(TypeError);
    expect(() => diff(list, [0])).toThrow('a ValueList and an array of 1');
    expect(() => diff(ValueMap.empty(), list)).toThrow('a ValueMap and a ValueList');
    expect(() => merge3(list, list, list.toDraft())).toThrow('merge3 needs one class');
  });
});

describe('merge3', () => {
  const merge = (texts, options) => merge3(...texts.map(letters), options);
  const theirs = { resolve: (conflict) => conflict.theirs };

  test.each([
    ['edits apart', 'abcd', 'Abcd', 'abcDe', 'AbcDe'],
    ['edits side by side', 'abcd', 'aBcd', 'abCd', 'aBCd'],
    ['the same edit', 'abc', 'aXc', 'aXc', 'aXc'],
    ['edits that overlap and agree', 'abcd', 'ABcd', 'aBCd', 'ABCd'],
    ['an edit after an insertion', 'abc', 'xyabc', 'abC', 'xyabC'],
    ['an insertion before an edited item', 'abc', 'aBc', 'axbc', 'axBc'],
    ['removals that overlap', 'abcde', 'ade', 'abe', 'ae'],
    ['an insertion among removed items', 'abcd', 'ad', 'abxcd', 'axd'],
    ['two insertions at one place', 'ab', 'abx', 'aby', 'abxy'],
    ['insertions with a part in common', 'a', 'axy', 'axz', 'axyz'],
    ['a move and an edit of another item', 'abcd', 'bcda', 'aBcd', 'Bcda'],
    ['the same move', 'abcd', 'bcda', 'bcda', 'bcda'],
    ['moves of two items', 'abcdef', 'bcadef', 'abcfde', 'bcafde'],
  ])('%s merge cleanly', (_, base, ours, other, merged) => {
    const result = merge([base, ours, other]);
    expect([result.merged.join(''), result.conflicts]).toEqual([merged, []]);
  });

  test.each([
    ['two edits of an item', 'abc', 'aXc', 'aYc'],
    ['a removal and an edit', 'abc', 'ac', 'aBc'],
    ['a move and an edit', 'abcd', 'bcda', 'Abcd'],
    ['a move and a removal', 'abcd', 'bcda', 'bcd'],
    ['two moves of an item', 'abcde', 'bcade', 'bcdea'],
  ])('%s conflict, and either side can be had whole', (_, base, one, other) => {
    for (const texts of [
      [base, one, other],
      [base, other, one],
    ]) {
      const { merged, conflicts } = merge(texts);
      expect(conflicts).not.toEqual([]);
      expect(merged.join('')).toBe(texts[1]);
      expect(merge(texts, theirs).merged.join('')).toBe(texts[2]);
    }
  });

  test.each([
    ['a swap and an edit', 'abcde', 'ebcda', 'Abcde', 'ebcda', 'Aebcd'],
    ['a move next to a conflict', 'abcde', 'bcdXa', 'abcdY', 'bcdXa', 'bcdYa'],
  ])('in %s, the move that is not contested holds either way', (_, ...texts) => {
    const [ours, resolved] = texts.splice(3);
    expect(merge(texts).conflicts).not.toEqual([]);
    expect(merge(texts).merged.join('')).toBe(ours);
    expect(merge(texts, theirs).merged.join('')).toBe(resolved);
  });

  test('a conflict has its index in the base, and what each version holds there', () => {
    const resolve = ({ ours, theirs }) => [...theirs, ...ours];
    const { merged, conflicts } = merge(['abcd', 'xabCd', 'aBZd'], { resolve });
    expect(conflicts).toEqual([{ index: 2, base: ['c'], ours: ['C'], theirs: ['Z'] }]);
    expect(merged.join('')).toBe('xaBZCd');
    expect(() => merge(['a', 'b', 'c'], { resolve: () => 'c' })).toThrow('Return an array');
  });

  test('knows a moved item by its value, in versions that share nothing', () => {
    const cards = (text) => letters(text).map((id) => ({ id }));
    const { merged, conflicts } = merge3(cards('abcde'), cards('bcade'), cards('bcdea'));
    expect([merged.equals(cards('bcade')), conflicts.length]).toEqual([true, 2]);
  });

  test('never doubles an item, or loses one that both sides have', () => {
    const edits = fc.array(fc.tuple(fc.nat(3), fc.nat(99), fc.nat(99)), { maxLength: 5 });
    const apply =
      (side) =>
      (list, [kind, i, j], step) => {
        const [at, to] = [i % list.size, j % list.size];
        if (kind === 0) return list.insert(at, side + step);
        if (kind === 1) return list.set(at, side + step);
        return kind === 2 ? list.delete(at) : list.move(at, to);
      };
    const base = listOf(9);
    fc.assert(
      fc.property(edits, edits, (ourEdits, theirEdits) => {
        const ours = ourEdits.reduce(apply('our'), base);
        const other = theirEdits.reduce(apply('their'), base);
        expect(merge3(base, ours, base).merged).toBe(ours);
        expect(merge3(base, ours, ours)).toEqual({ merged: ours, conflicts: [] });
        expect([...merge3(base, base, other).merged]).toEqual([...other]);
        for (const options of [{}, theirs]) {
          const { merged, conflicts } = merge3(base, ours, other, options);
          expect(new Set(merged).size).toBe(merged.size);
          const lost = ours.filter((item) => other.includes(item) && !merged.includes(item));
          expect([...lost]).toEqual([]);
          if (conflicts.length > 0) continue;
          const stays = (item) =>
            !base.includes(item) || (ours.includes(item) && other.includes(item));
          expect(new Set(merged)).toEqual(new Set([...ours, ...other].filter(stays)));
        }
      }),
      { numRuns: 400 },
    );
  });

  test('costs what the sides changed, and shares the rest', () => {
    const base = listOf(100_000);
    const [ours, other] = [base.unshift('a').delete(70_000), base.insert(40_000, 'b')];
    let merged;
    expect(comparisonsIn(() => ({ merged } = merge3(base, ours, other)))).toBeLessThan(500);
    expect(merged.equals(ours.insert(40_001, 'b'))).toBe(true);
    expect(newNodes(merged, ours)).toBeLessThanOrEqual(8);
  });
});

test('patch refuses a splice of diffDeep that is for a list further down', () => {
  const rows = ValueList.of([1]);
  expect(() => patch(rows, diffDeep(rows, rows.set(0, [1, 2])))).toThrow('Use patchDeep');
  expect([...patch(rows, diffDeep(rows, rows.push([2])))]).toEqual([[1], [2]]);
});
