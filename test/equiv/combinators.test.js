import { diff, equals, KeyError, ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { SortedSet } from 'equimap/sorted';
import { describe, expect, test } from 'vitest';
import { Box } from '../support/strategies.js';
import { Opaque } from '../support/values.js';

const point = Eq.struct({ x: Eq.number, y: Eq.number });
const idOf = (item) => item.id;
const shape = Eq.variant('type', { square: Eq.pick('side'), circle: Eq.pick('radius') });
const spec = { equals: Object.is, hash: () => 0, snapshot: (key) => key };

test.each([
  [point, { x: 1, y: 2, z: 3 }, { y: 2, x: 1 }, { x: 2, y: 1 }],
  [Eq.pick('id'), { id: [1], n: 1 }, { id: [1], n: 2 }, { id: [2], n: 1 }],
  [Eq.omit('at'), { id: 1, at: 1 }, { id: 1 }, { id: 1, at: 1, added: true }],
  [Eq.by(idOf, Eq.caseInsensitive), { id: 'a' }, { id: 'A' }, { id: 'b' }],
  [Eq.array(Eq.array(Eq.number)), [[1], [2, 3]], [[1], [2, 3]], [[1, 2], [3]]],
  [Eq.unordered(Eq.number), [1, 1, 2], [2, 1, 1], [1, 2, 2]],
  [Eq.record(Eq.caseInsensitive), { a: 'x' }, { a: 'X' }, { A: 'x' }],
  [Eq.nullable(Eq.number), null, undefined, 0],
  [Eq.sameValue, -0, -0, 0],
  [Eq.identity, NaN, NaN, {}],
  [Eq.bytes, Uint8Array.of(1), Uint8Array.of(1), Uint8Array.of(1, 0)],
  [shape, { type: 'square', side: 1, n: 1 }, { type: 'square', side: 1 }, { type: 'circle' }],
  [Eq.all(point, Eq.pick('z')), { x: 1, y: 1, z: 1 }, { x: 1, y: 1, z: 1, n: 1 }, { x: 1, y: 1 }],
])('$0.name finds an equal key and misses another', (equiv, key, same, other) => {
  const set = ValueSet.from([key], equiv);
  expect([set.has(same), set.has(other), set.add(other).size]).toEqual([true, false, 2]);
});

describe('orders', () => {
  test('struct goes by its fields as declared, and variant by its cases', () => {
    expect(point.compare({ x: 1, y: 9 }, { y: 0, x: 2 })).toBeLessThan(0);
    expect(shape.compare({ type: 'square' }, { type: 'circle' })).toBeLessThan(0);
  });

  test('all chains them: by last name with nulls last, then by age descending', () => {
    const order = Eq.all(
      Eq.by(([name]) => name, Eq.nullable(Eq.string, { nulls: 'last' })),
      Eq.reverse(Eq.by(([, age]) => age)),
    );
    const sorted = [
      ['Ames', 50],
      ['Ames', 20],
      ['Bell', 90],
      [null, 99],
    ];
    expect(sorted.toReversed().sort(order.compare)).toEqual(sorted);
  });

  test('a strategy has an order and a hash only if its parts do', () => {
    expect(Eq.array(Eq.custom(spec)).compare).toBeUndefined();
    expect(Eq.array(Eq.ordering((a, b) => a - b)).hash).toBeUndefined();
    expect(() => SortedSet.empty(Eq.lazy(() => Eq.custom(spec)))).toThrow(/has no order/);
  });

  test('functions work detached, whatever else they are passed', () => {
    expect([[1], [1]].map(Eq.structural.hash)).toEqual(Array(2).fill(Eq.structural.hash([1])));
  });
});

describe('snapshots', () => {
  test.each([Eq.pick('id'), Eq.omit('extra'), Eq.deep({ ignore: ['extra'] })])(
    '$name copies what it compares and keeps the rest by reference',
    (equiv) => {
      const key = { id: [1], extra: {} };
      const [stored] = ValueSet.from([key], equiv);
      expect(stored.id).not.toBe(key.id);
      expect(stored.extra).toBe(key.extra);
      expect([stored, stored.id, key.extra].map(Object.isFrozen)).toEqual([true, true, false]);
    },
  );

  test('all copies what any of its parts compares', () => {
    const [stored] = ValueSet.from([{ a: [1], b: [2] }], Eq.all(Eq.pick('a'), Eq.pick('b')));
    expect([stored, stored.a, stored.b].every(Object.isFrozen)).toBe(true);
  });

  test('by retains its key, and a changed one cannot be filed anew', () => {
    const key = { id: 1 };
    const empty = ValueMap.empty(Eq.by(idOf));
    const map = empty.set(key, 'a');
    key.id = 2;
    expect(map.getKey({ id: 1 })).toBe(key);
    expect(map.mapValues(String).keySet().has({ id: 1 })).toBe(true);
    expect(() => diff(empty, map)).toThrow(/has changed since it went in/);
    expect(() => ValueMap.empty().merge(map)).toThrow(KeyError);
  });

  test('a custom copy that is not frozen stays private', () => {
    const time = Eq.custom({
      equals: (a, b) => +a === +b,
      hash: Number,
      snapshot: (d) => new Date(d),
    });
    const set = ValueSet.from([new Date(1)], time);
    [...set][0].setTime(2);
    expect(set.has(new Date(1))).toBe(true);
  });
});

describe('Eq.same', () => {
  test.each([
    () => Eq.array(Eq.string),
    () => Eq.struct({ x: Eq.nullable(Eq.date, { nulls: 'last' }) }),
    () => Eq.by(idOf),
    () => Eq.custom(spec),
    () => Eq.deep({ ignore: ['id'], types: [Eq.forClass(Box, Eq.pick('content'))] }),
  ])('one combinator over the same parts is one strategy (%#)', (make) => {
    expect(Eq.same(make(), make())).toBe(true);
    expect(ValueSet.empty(make()).equals(ValueSet.empty(make()))).toBe(true);
  });

  test.each([
    [Eq.by((item) => item.id), Eq.by((item) => item.id)],
    [Eq.array(Eq.string), Eq.unordered(Eq.string)],
    [Eq.pick('a', 'b'), Eq.pick('a", "b')],
    [Eq.pick(Symbol('a')), Eq.pick(Symbol('a'))],
    [point, Eq.struct({ y: Eq.number, x: Eq.number })],
    [Eq.custom({ ...spec, name: 'string' }), Eq.string],
  ])('others differ, and so do their collections (%#)', (a, b) => {
    expect(Eq.same(a, b)).toBe(false);
    expect(equals(ValueSet.empty(a), ValueSet.empty(b))).toBe(false);
  });

  test('names read as the strategy was written', () => {
    expect(Eq.tuple(point, Eq.pick('id')).name).toBe(
      'tuple(struct({ x: number, y: number }), pick("id"))',
    );
  });
});

describe('bind and wrap', () => {
  const join = (...parts) => parts.join();

  test('a listener is removed with an equal one', () => {
    const listeners = ValueSet.of(Eq.bind(join, [1]), Eq.bind(join, [2]));
    expect([...listeners.delete(Eq.bind(join, [1]))].map((call) => call(3))).toEqual(['2,3']);
    expect(equals(Eq.bind(join), Eq.bind(idOf))).toBe(false);
  });

  test('a wrapper goes by its strategy, and only with others of that strategy', () => {
    const set = ValueSet.of([Eq.wrap('Ann', Eq.caseInsensitive)]);
    expect(set.getKey([Eq.wrap('ANN', Eq.caseInsensitive)])[0].value).toBe('Ann');
    expect([set.has([Eq.wrap('Ann', Eq.string)]), set.has([{ value: 'Ann' }])]).toEqual([
      false,
      false,
    ]);
  });
});

describe('bad input', () => {
  test.each([
    [point, { x: '1', y: 1 }, 'x', 'key.x is "1", but its strategy takes a number'],
    [point, null, '', 'key is null, but its strategy takes an object'],
    [Eq.tuple(Eq.string), ['a', 'b'], '', 'is an array of 2, but its strategy takes an array of 1'],
    [Eq.record(Eq.array(Eq.date)), { 'a b': [0] }, '["a b"][0]', 'takes a Date'],
    [Eq.record(Eq.number), [], '', 'takes a plain object'],
    [Eq.bytes, Int8Array.of(1), '', 'is an instance of Int8Array'],
    [Eq.caseInsensitive, 1, '', 'takes a string'],
  ])('$0.name refuses a key of the wrong type, and does not find it', (equiv, key, path, text) => {
    const set = ValueSet.empty(equiv);
    expect(() => set.add(key)).toThrow(text);
    expect(() => set.add(key)).toThrow(expect.objectContaining({ name: 'KeyError', path }));
    expect(set.has(key)).toBe(false);
  });

  test.each([
    [() => shape.hash({ type: 'toString' }), 'key.type is "toString", which is no tag'],
    [() => Eq.omit('a').equals(new Opaque(), new Opaque()), 'Eq.omit takes plain objects'],
    [() => Eq.custom({ equals: Object.is, snapshot: idOf }), '"hash" in Eq.custom'],
    [() => Eq.custom({ equals: Object.is, hash: idOf }), '"snapshot" in Eq.custom'],
    [() => Eq.custom({ ...spec, equal: idOf }), 'has no option "equal"'],
    [() => Eq.custom({ ...spec, hash: String }).hash(1), 'hash returned "1"'],
    [() => ValueSet.from([1], Eq.custom({ ...spec, snapshot() {} })), 'returned undefined'],
    [() => Eq.struct({ x: Number }), '"x" in Eq.struct is a function, not a strategy'],
    [() => Eq.struct(Eq.number), 'takes an object of strategies'],
    [() => Eq.array(), 'is undefined, not a strategy'],
    [() => Eq.pick(['a']), 'takes field names as arguments'],
    [() => Eq.pick(), 'at least one field'],
    [() => Eq.all(), 'at least one strategy'],
    [() => Eq.by('id'), 'must be a function'],
    [() => Eq.nullable(Eq.string, { nulls: 'end' }), 'must be "first" or "last"'],
    [() => Eq.reverse(Eq.custom(spec)), 'no order to reverse'],
    [() => Eq.lazy(() => 1).hash(1), 'given to Eq.lazy is 1'],
  ])('is named: $1', (mistake, text) => {
    expect(mistake).toThrow(text);
  });
});
