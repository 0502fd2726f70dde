import { equals, KeyError, ValueMap, ValueSet } from 'equimap';
import { parse, stringify } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import { UndoHistory } from 'equimap/store';
import fc from 'fast-check';
import { Temporal as Polyfill } from 'temporal-polyfill';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { classes, copy, countOf, diamonds, faultOf, maps, Money, range, sets } from './support.js';

const kinds = [
  ...[undefined, null, true, 0, -0, NaN, Infinity, -Infinity, 5e-324, '', '\ud800"\\'],
  ...[0n, -7n, 10n ** 100n - 1n, 10n ** 100n, -(2n ** 4000n), Symbol.for('shared')],
  ...[new Date(0), new Date(8.64e15), new Date(NaN), /a\/[/]\n/giu, new RegExp('')],
  ...[new URL('https://example.com/a?b#c'), new URLSearchParams('a=1&a=%20')],
  ...['file:///a', 'data:,a b', 'ws://u:p@例.example', 'git+ssh://h'].map((href) => new URL(href)),
  ...[false, -0, 1n, 'text', Symbol.for('boxed')].map(Object),
  ...[
    Int8Array,
    Uint8Array,
    Uint8ClampedArray,
    Int16Array,
    Uint16Array,
    Int32Array,
    Uint32Array,
  ].map((Type) => Type.of(1, 2, -3, 400).subarray(1)),
  ...[Float32Array, Float64Array].map((Type) => Type.of(-0, NaN, 0.5)),
  ...[BigInt64Array, BigUint64Array].map((Type) => Type.of(-1n, 2n)),
  new Uint8Array(0),
  Uint8Array.from(range(10_000)),
  Uint8Array.of(1, 2).buffer,
  new DataView(Uint8Array.of(1, 2, 3, 4).buffer, 1, 2),
  new Map([[{ a: [1] }, [new Set([undefined, [2]])]]]),
  { a: undefined, [Symbol.for('field')]: 1 },
];

describe('each kind comes back', () => {
  test.each(kinds.map((value, i) => [i, value]))('kind %i, alone and as a key', (_, value) => {
    const back = copy(value);
    expect(equals(back, value)).toBe(true);
    if (Object(value) !== value) expect(back).toBe(value);
    for (const [, Class] of maps) {
      expect(equals(copy(Class.from([[value, [value]]])).get(value), [value])).toBe(true);
    }
  });

  test('any data', () => {
    const data = fc.anything({
      ...{ withBigInt: true, withBoxedValues: true, withDate: true, withMap: true, withSet: true },
      ...{ withNullPrototype: true, withSparseArray: true, withTypedArray: true },
      key: fc.constantFrom('a', '', '$', '$equimap', '__proto__', 'toJSON', 'entries', 'value'),
    });
    fc.assert(fc.property(data, (value) => equals(copy(value), value)));
  });

  test.each([...maps, ...sets])('an empty %s keeps its class and strategy', (_, Class) => {
    const back = copy(Class.empty(Eq.string));
    expect(back).toBeInstanceOf(Class);
    expect([back.size, back.equiv]).toEqual([0, Eq.string]);
  });

  test('a wrapper keeps its strategy', () => {
    const back = copy(ValueSet.of(['users', Eq.wrap('Ann', Eq.caseInsensitive)]));
    expect(back.has(['users', Eq.wrap('ANN', Eq.caseInsensitive)])).toBe(true);
  });

  test('Temporal values', () => {
    const Temporal = globalThis.Temporal ?? Polyfill;
    vi.stubGlobal('Temporal', Temporal);
    onTestFinished(() => vi.unstubAllGlobals());
    const zoned = Temporal.ZonedDateTime.from('2020-02-29T12:30:00.000000001[Europe/Oslo]');
    const date = zoned.toPlainDate();
    const values = [
      ...[zoned, zoned.toInstant(), zoned.toPlainDateTime(), zoned.toPlainTime(), date],
      ...[date.toPlainYearMonth(), date.toPlainMonthDay(), Temporal.Duration.from('P1Y2DT3S')],
    ];
    expect(equals(copy(values), values)).toBe(true);
  });

  test('a date, even where a program has replaced its toJSON', () => {
    const toJSON = vi.spyOn(Date.prototype, 'toJSON').mockReturnValue('today');
    onTestFinished(() => toJSON.mockRestore());
    expect(copy(new Date(5)).getTime()).toBe(5);
  });

  test('a history keeps its place and its limit', () => {
    for (const limit of [3, Infinity]) {
      const history = UndoHistory.from({ past: [1, 2], present: 3, future: [4, 5] }, { limit });
      expect(history.equals(copy(history))).toBe(true);
    }
  });

  test('a registered class, as a key and as a value', () => {
    const price = new Money(5n);
    const back = copy(ValueMap.from([[price, price]]), { classes });
    expect(back.get(new Money(5n)).cents).toBe(5n);
    expect(back.get(price)).toBe(back.getKey(price));
  });

  test('a key of 1,000 levels and a list of 9,000', () => {
    const nest = (levels) => range(levels).reduce((inner) => [inner], 0);
    const value = [ValueSet.of(nest(1000)), nest(9000)];
    expect(equals(copy(value), value)).toBe(true);
  });
});

describe('data stays data', () => {
  test('a document, as a value, comes back as that value', () => {
    const row = { id: 1 };
    const json = JSON.parse(stringify([ValueSet.of(1n), row, row, undefined]));
    expect(copy(json)).toEqual(json);
  });

  test.each(['{"__proto__":{"$":0}}', '{"$":1,"__proto__":{"polluted":true}}'])('%s', (json) => {
    const back = copy(JSON.parse(json));
    expect(Object.getPrototypeOf(back)).toBe(Object.prototype);
    expect(JSON.stringify(back)).toBe(json);
  });
});

describe('what is reached twice', () => {
  test('is written once and comes back shared', () => {
    const text = stringify(diamonds(40));
    expect(text.length).toBeLessThan(2000);
    let level = parse(text);
    for (let i = 0; i < 40; i++, level = level.left) expect(level.left === level.right).toBe(true);
    expect(level).toEqual({ end: true });
  });

  test('can be a key', () => {
    expect(copy(ValueSet.of(diamonds(40))).has(diamonds(40))).toBe(true);
  });

  test('a long string too', () => {
    const long = 'x'.repeat(300);
    const text = stringify([long, { long }]);
    expect(countOf(text, long)).toBe(1);
    expect(parse(text)).toEqual([long, { long }]);
  });

  test('equal objects stay two, so that keys by identity do', () => {
    const [a, b] = [{}, {}];
    const [set, first] = copy([ValueSet.from([a, b], Eq.identity), a]);
    expect([set.size, set.has(first)]).toEqual([2, true]);
  });
});

describe('what cannot be written', () => {
  const ring = { list: [] };
  ring.list.push(ValueMap.from([['up', ring]]));
  const byId = Eq.by((user) => user.id);
  const detached = () => {
    const buffer = new ArrayBuffer(4);
    structuredClone(buffer, { transfer: [buffer] });
    return buffer;
  };

  test.each(
    [
      [() => {}, '', /function/],
      [
        { users: ValueMap.from([[7, { 'on save': () => {} }]]) },
        'users.get(7)["on save"]',
        /function/,
      ],
      [[Eq.bind(String, 1)], '[0]', /function/],
      [{ ring }, 'ring.list[0].get("up")', /refers back to ring\./],
      [new Map([['a', new Money(1)]]), 'get("a")', /Money.*not registered/],
      [ValueSet.of([new (class Late extends Error {})()]), 'keys()[0][0]', /Late.*not registered/],
      [new (class Rows extends Array {})(), '', /Rows/],
      [{ id: Symbol('id') }, 'id', /Symbol\.for/],
      [{ draft: ValueSet.empty().toDraft() }, 'draft', /done\(\)/],
      [{ users: ValueSet.empty(Eq.array(byId)) }, 'users', /strategy by\(.*name/],
      [UndoHistory.from({ present: 1, future: [2, String] }), 'future[1]', /function/],
      [{ bytes: new Uint8Array(100_000_001) }, 'bytes', /maxLength/],
      [{ buffer: detached() }, 'buffer', /ArrayBuffer cannot be read/],
      [{ map: new Proxy(new Map(), {}) }, 'map', /Map cannot be read/],
      [{ date: Object.create(Date.prototype) }, 'date', /Date cannot be read/],
      [ValueMap.from([[{ row: 1 }, { save() {} }]]), 'get({"row":1}).save', /function/],
      [ValueMap.from([[diamonds(40), String]]), 'get(an object)', /function/],
      [{ sparse: Array(2 ** 32 - 1) }, 'sparse', /2 \*\* 27/],
    ].map((row, i) => [i, () => row]),
  )('case %i has its path and cause', (_, row) => {
    const [value, path, message] = row();
    const fault = faultOf(() => stringify(value));
    expect(fault.path).toBe(path);
    expect(fault.message).toMatch(message);
  });

  test('endless data', () => {
    const endless = () => ({
      get next() {
        return endless();
      },
    });
    expect(faultOf(() => stringify(endless())).message).toMatch(/deeper than 10000/);
  });

  test('a retained key that has changed is a KeyError', () => {
    const user = { id: 1 };
    const set = ValueSet.from([user], byId);
    user.id = 2;
    expect(() => stringify(set, { strategies: { byId } })).toThrow(KeyError);
  });

  test.each([
    [{ strategy: {} }, /no option "strategy"/],
    [{ strategies: { byId: String } }, /"byId".*not a strategy/],
    [{ classes: { Money } }, /"type" of "Money"/],
    [{ maxLength: '5' }, /"maxLength"/],
    [{ maxWork: NaN }, /"maxWork"/],
  ])('bad options are a TypeError: %#', (options, message) => {
    expect(() => stringify(1, options)).toThrow(TypeError);
    expect(() => parse('1', options)).toThrow(message);
  });
});

test('a __proto__ field comes back as an ordinary field', () => {
  const value = { $: 1, ['__proto__']: 1 };
  expect(Object.getOwnPropertyDescriptor(parse(stringify(value)), '__proto__')).toEqual(
    Object.getOwnPropertyDescriptor(value, '__proto__'),
  );
});
