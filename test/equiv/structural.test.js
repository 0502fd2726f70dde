import { equals, KeyError, ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { describe, expect, test } from 'vitest';
import { range } from '../support/families.js';
import { Opaque, Point } from '../support/values.js';

const { hash, compare } = Eq.structural;
const symbol = Symbol('s');
const shared = { a: 1 };
const orderless = Eq.custom({ equals: Object.is, hash: () => 0, snapshot: (key) => key });
class Point3 extends Point {}
class List extends Array {}
class Moment extends Date {}

describe('Eq.structural', () => {
  test.each([
    ['NaN', NaN, NaN],
    ['the two zeros', [0], [-0]],
    ['a hole and undefined', Array(1), [undefined]],
    ['fields in another order', { a: 1, b: 2 }, { b: 2, a: 1 }],
    ['a null prototype', Object.assign(Object.create(null), { a: 1 }), { a: 1 }],
    ['symbol keys', { [symbol]: [1] }, { [symbol]: [1] }],
    ['a hidden field', Object.defineProperty({}, symbol, { value: 1 }), {}],
    ['invalid dates', new Date(NaN), new Date('')],
    ['a view of part of a buffer', Uint8Array.of(9, 1, 9).subarray(1, 2), Uint8Array.of(1)],
    ['native sets in another order', new Set([[1], [2]]), new Set([[2], [1]])],
    ['a shared part and two copies', [shared, shared], [{ a: 1 }, { a: 1 }]],
    ['instances with Eq.key', new Point(1, 2), new Point(1, 2)],
    ['nested collections', ValueSet.of(ValueSet.of(1, 2)), ValueSet.of(ValueSet.of(2, 1))],
  ])('finds these equal: %s', (_, a, b) => {
    expect([equals(a, b), equals(b, a), hash(a), compare(a, b)]).toEqual([true, true, hash(b), 0]);
    expect(ValueSet.of(a).has(b) && ValueSet.of(b).has(a)).toBe(true);
  });

  test.each([
    ['sets', new Set([1]), new Set([2])],
    ['promises', Promise.resolve(), Promise.resolve()],
    ['URLs', new URL('https://example.com/a'), new URL('https://example.com/b')],
    ['private state', new Opaque(), new Opaque()],
    ['errors', new Error('a'), new Error('a')],
    ['an invalid date and null', new Date(NaN), null],
    ['a bigint and a number', 1n, 1],
    ['undefined and null', [undefined], [null]],
    ['a box and its primitive', Object(1), 1],
    ['a map and its mirror', new Map([['a', 'b']]), new Map([['b', 'a']])],
    ['a member matched twice', new Set([[1], [1]]), new Set([[1], [2]])],
    ['an undefined field and none', { a: undefined }, {}],
    ['two undefined fields', { a: undefined }, { b: undefined }],
    ['a symbol key and none', { a: 1, [symbol]: 1 }, { a: 1 }],
    ['an inherited field', Object.create(shared), { a: 1 }],
    ['a class and its subclass', new Point(1, 2), new Point3(1, 2)],
    ['subclasses of Array', List.of(1), List.of(1)],
    ['subclasses of Date', new Moment(0), new Moment(0)],
    ['kinds of typed array', Uint8Array.of(1), Int8Array.of(1)],
    ['flags', /a/g, /a/],
    ['strategies', ValueSet.of('a'), ValueSet.from(['a'], Eq.string)],
    ['colliding wrappers with no order', Eq.wrap(1, orderless), Eq.wrap(2, orderless)],
  ])('tells these apart: %s', (_, a, b) => {
    expect([equals(a, b), equals(b, a)]).toEqual([false, false]);
    expect(compare(a, b) * compare(b, a)).toBeLessThan(0);
    expect(ValueSet.of(a).has(b) || ValueSet.of(b).has(a)).toBe(false);
    expect(ValueSet.of(a).add(b).size).toBe(2);
  });

  test.each(['constructor', 'toString', 'valueOf', 'hasOwnProperty', '__proto__'])(
    'takes a field named %s as data',
    (name) => {
      const make = (n) => Object.fromEntries([[name, { n }]]);
      const struct = Eq.struct(Object.fromEntries([[name, Eq.structural]]));
      for (const equiv of [Eq.structural, Eq.deep(), struct]) {
        const set = ValueSet.from([make(1)], equiv);
        const [key] = set;
        expect([set.has(make(1)), set.has(make(2)), set.has({})]).toEqual([true, false, false]);
        expect(Object.entries(key)).toEqual([[name, { n: 1 }]]);
        expect(Object.getPrototypeOf(key)).toBe(Object.prototype);
      }
    },
  );

  test('finds extreme numbers', () => {
    const keys = [Infinity, -Infinity, NaN, 1e308, 5e-324, 2n ** 200n, -1, 2 ** 30, 2 ** 32];
    const map = ValueMap.from(keys.map((key, i) => [key, i]));
    expect(keys.map((key) => map.get(key))).toEqual(range(keys.length));
  });

  test('orders naturally', () => {
    const sorted = [null, false, -1, 2, 10, NaN, 1n, 'B', 'a', [], [1], [1, 0], [2], new Date(0)];
    expect(sorted.toReversed().sort(compare)).toEqual(sorted);
  });

  test('sees the changes in a map whose values changed', () => {
    const value = [1];
    const map = ValueMap.from([['a', value]]);
    const set = ValueSet.of(map);
    value.push(2);
    expect(hash(map)).toBe(hash(ValueMap.from([['a', [1, 2]]])));
    expect(set.has(map)).toBe(false);
    expect([...set][0].get('a')).toEqual([1]);
  });
});

describe('hashes spread', () => {
  /** Whether there are at most half as many collisions again as 30 random bits would give. */
  const spreads = (values, equiv = Eq.structural) =>
    values.length - new Set(values.map(equiv.hash)).size <=
    (1.5 * values.length ** 2) / 2 ** 31 + 1;

  test('over strings of Aa and BB', () => {
    const spell = (n) => range(12).map((bit) => ((n >> bit) & 1 ? 'Aa' : 'BB'));
    expect(spreads(range(4096).map((n) => spell(n).join('')))).toBe(true);
  });

  test('over long strings that differ in the middle or at the end', () => {
    const pad = 'x'.repeat(1000);
    expect(spreads(range(2000).flatMap((n) => [pad + n + pad, pad + n]))).toBe(true);
  });

  test('over swapped parts', () => {
    const keys = [[6, 29], [29, 6], [2, 91], { a: 1, b: 2 }, { a: 2, b: 1 }];
    expect(new Set(keys.map(hash)).size).toBe(5);
  });

  test('over a grid of a million', () => {
    const grid = range(1e6).map((n) => ({ x: n % 1000, y: Math.floor(n / 1000) }));
    expect(spreads(grid)).toBe(true);
    expect(spreads(grid, Eq.struct({ x: Eq.number, y: Eq.number }))).toBe(true);
    expect(spreads(grid.map(({ x, y }) => [x, y]))).toBe(true);
  });
});

describe('snapshots', () => {
  test('plain data comes out as one deeply frozen copy', () => {
    const key = { list: [{ a: 1 }] };
    const set = ValueSet.of(key);
    const [stored] = set;
    expect(stored).not.toBe(key);
    expect(stored).toBe(set.getKey(key));
    expect([stored, stored.list, stored.list[0]].every(Object.isFrozen)).toBe(true);
  });

  test('a date stays under its first time, changed before or after it came out', () => {
    const date = new Date(5);
    const map = ValueMap.from([[date, 'found']]);
    date.setTime(6);
    [...map.keys()][0].setTime(7);
    expect(map.get(new Date(5))).toBe('found');
    expect([...map.keys()]).toEqual([new Date(5)]);
  });

  test('an instance is retained, and filed under what it was', () => {
    const point = new Point(1, 2);
    const set = ValueSet.of(point);
    point.x = 9;
    expect(set.getKey(new Point(1, 2))).toBe(point);
    expect(set.has(point)).toBe(false);
    expect(ValueSet.empty().union(set).addAll(set).deleteAll(set).size).toBe(0);
    expect(() => ValueSet.from(set, Eq.deep())).toThrow(KeyError);
  });

  test('a frozen key is copied all the same', () => {
    const inner = [1];
    const set = ValueSet.of(Object.freeze({ inner }));
    inner.push(2);
    expect(set.has({ inner: [1] })).toBe(true);
  });

  test.each([Eq.structural, Eq.pick('n'), Eq.deep(), Eq.omit('m')])(
    'under $name the stored hash is that of the stored key, whatever a getter answers',
    (equiv) => {
      let n = 0;
      const fickle = {
        get n() {
          return n++;
        },
      };
      const set = ValueSet.from([fickle], equiv).add(fickle);
      expect([...set].map((key) => set.has(key))).toEqual([true, true]);
    },
  );
});
