import { equals, ValueMap, ValueSet } from 'equimap';
import { replacer, reviver, stringify } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import { UndoHistory } from 'equimap/store';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { classes, document, faultOf, maps, Money, range, sets } from './support.js';

const copy = (value, options) =>
  JSON.parse(JSON.stringify(value, replacer(options)), reviver(options));

test('any data comes back, through one replacer and one reviver', () => {
  const [replace, revive] = [replacer(), reviver()];
  const data = fc.anything({
    ...{ withBigInt: true, withBoxedValues: true, withDate: true, withMap: true, withSet: true },
    ...{ withNullPrototype: true, withSparseArray: true, withTypedArray: true },
    key: fc.constantFrom('a', '', '$', '$equimap', '__proto__', 'toJSON', 'value'),
  });
  const property = fc.property(data, (value) =>
    equals(JSON.parse(JSON.stringify(value, replace, 2), revive), value),
  );
  fc.assert(property, { numRuns: 500 });
});

test('values with a toJSON come back as they were, at the root too', () => {
  const values = [
    ...maps.map(([, Class]) => Class.from([[new Date(1), undefined]], Eq.date)),
    ...sets.map(([, Class]) => Class.of(2, 1)),
    ...[new Date(NaN), new URL('https://example.com'), UndoHistory.of(1).push(2)],
    (globalThis.Buffer ?? Uint8Array).of(1),
  ];
  for (const value of [values, ...values]) expect(equals(copy(value), value)).toBe(true);
});

test('undefined keeps its field and its place', () => {
  const value = { a: undefined, b: [undefined], '': undefined };
  expect(copy(value)).toStrictEqual(value);
  expect(Object.keys(copy(value))).toEqual(['a', 'b', '']);
  expect(copy(undefined)).toBe(undefined);
});

test('plain JSON is left as it is, and functions in fields are left out', () => {
  const state = { $: 0, list: [{ $: 'Date' }], own: { toJSON: () => 1 }, action() {} };
  const text = JSON.stringify(state, replacer());
  expect(text).toBe(JSON.stringify(state));
  expect(JSON.parse(text, reviver())).toEqual(JSON.parse(text));
});

test('strategies and classes go by name', () => {
  const options = { classes, strategies: { byCents: Eq.by((money) => money.cents) } };
  const set = ValueSet.from([new Money(1)], options.strategies.byCents);
  const back = copy({ set, price: new Money(2) }, options);
  expect([back.set.equals(set), back.price.cents]).toEqual([true, 2]);
});

test('the states of a history share', () => {
  const first = ValueMap.from(range(2000, (i) => [i, i]));
  const history = UndoHistory.of(first).push(first.set(1, 0));
  const text = JSON.stringify({ history }, replacer());
  expect(text.length).toBeLessThan(1.05 * stringify(first).length);
});

test('errors have the whole path, and leave the replacer fit for use', () => {
  const replace = replacer();
  const ring = { list: [{}] };
  ring.list[0].up = ring.list;
  const pathOf = (value) => faultOf(() => JSON.stringify(value, replace)).path;
  expect(pathOf({ a: {}, b: [1, ValueMap.from([[1, String]])] })).toBe('b[1].get(1)');
  expect(pathOf([String])).toBe('[0]');
  expect(pathOf({ price: new Money(1) })).toBe('price');
  expect(faultOf(() => JSON.stringify(ring, replace)).message).toMatch(
    /list\[0]\.up.*back to list/,
  );
  expect(JSON.stringify([ring.list.length], replace)).toBe('[1]');
});

test('the limits hold for each document', () => {
  const value = { set: ValueSet.from(range(100)) };
  faultOf(() => JSON.stringify(value, replacer({ maxLength: 200 })));
  faultOf(() => JSON.parse(JSON.stringify(value, replacer()), reviver({ maxLength: 200 })));
});

test('a document inside another is refused', () => {
  const text = document([[JSON.parse(document(1))]]);
  expect(faultOf(() => JSON.parse(text, reviver())).message).toMatch(/inside another/);
});

test('a hook that is called without its this says so', () => {
  const replace = replacer();
  expect(() => JSON.stringify([], (key, value) => replace(key, value))).toThrow(/replacer\.call/);
});
