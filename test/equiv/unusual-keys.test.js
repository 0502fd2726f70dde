import { equals, KeyError, ValueMap, ValueSet } from 'equimap';
import { keyString, memoize, ValueCache } from 'equimap/cache';
import { stringify } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { families, range } from '../support/families.js';
import { canCollect, collectGarbage } from '../support/garbage.js';

afterEach(() => vi.useRealTimers());

test('an object that inherits from an empty one with no prototype is plain data', () => {
  const query = () => Object.assign(Object.create(Object.create(null)), { page: '1' });
  const search = memoize((asked) => asked.page);
  range(3).forEach(() => search(query()));
  expect(search.cache.size).toBe(1);
  expect(keyString(query())).toBe('{"page":"1"}');

  const defaults = Object.assign(Object.create(null), { page: '1' });
  expect(equals(Object.create(defaults), Object.create(defaults))).toBe(false);
});

test.each([
  ['fake timers', () => vi.useFakeTimers()],
  ['a fake system time', () => vi.setSystemTime(0)],
])('a date made under %s equals its twin once real time is back', (_, fake) => {
  fake();
  const date = new Date(5);
  vi.useRealTimers();
  expect(ValueSet.of({ date }).has({ date: new Date(5) })).toBe(true);
  expect(Eq.date.equals(date, new Date(5)) && Eq.data.equals(date, new Date(5))).toBe(true);
});

test('other subclasses of Date go by identity', () => {
  class Day extends Date {}
  class Stamp extends Date {
    static now = () => new Stamp();
    format() {}
  }
  expect(equals(new Day(5), new Day(5)) || equals(new Stamp(5), new Stamp(5))).toBe(false);
});

test.runIf(canCollect)('a symbol that has left a cache can be collected', async () => {
  const cache = new ValueCache({ max: 10 });
  const put = (symbol) => (cache.set(symbol, 1), ValueSet.of(symbol, Symbol('id')), symbol);
  const refs = range(200).map(() => new WeakRef(put(Symbol('id'))));
  const sorted = () =>
    range(50)
      .map(() => Symbol('id'))
      .sort(Eq.structural.compare);
  refs.push(...sorted().map((symbol) => new WeakRef(symbol)));
  await collectGarbage();
  expect(refs.filter((ref) => ref.deref()).length).toBeLessThan(20);
});

test('a strategy may name a registered symbol, which no WeakMap takes', () => {
  expect(Eq.same(Eq.pick(Symbol.for('a')), Eq.pick(Symbol.for('a')))).toBe(true);
  expect(Eq.same(Eq.pick(Symbol.for('a')), Eq.pick(Symbol.for('b')))).toBe(false);
});

const sparse = () => Object.assign([], { 2e8: 'x' });

function detached(make) {
  const buffer = new ArrayBuffer(8);
  const value = make(buffer);
  structuredClone(buffer, { transfer: [buffer] });
  return value;
}

const autoCreating = (target = {}) =>
  new Proxy(target, { get: (fields, name) => (fields[name] ??= autoCreating()) });

describe.each([
  ['a proxy that answers with objects', () => new Proxy({}, { get: () => ({}) })],
  ['a proxy that answers with functions', () => new Proxy({}, { get: () => expect.unreachable })],
  ['a proxy that creates fields', () => autoCreating()],
  ...[new Date(0), new Map(), new Set(), /a/, new ArrayBuffer(1), Uint8Array.of(1)].map((value) => [
    `a proxied ${value.constructor.name}`,
    () => new Proxy(value, {}),
  ]),
  ['a detached typed array', () => detached((buffer) => new Float64Array(buffer))],
  ['a detached DataView', () => detached((buffer) => new DataView(buffer))],
  ['a detached ArrayBuffer', () => detached((buffer) => buffer)],
  ['an array of 200 million holes', sparse],
])('%s', (_, make) => {
  test('is a KeyError with its path', () => {
    const refusal = expect.objectContaining({ name: 'KeyError', path: 'parts[0]' });
    const key = { parts: [make()] };
    for (const equiv of [Eq.structural, Eq.data, Eq.deep()]) {
      for (const { Set } of families) {
        const set = Set.from([{ parts: [new Float64Array()] }], equiv);
        expect(() => set.has(key)).toThrow(refusal);
        expect(() => set.add(key)).toThrow(refusal);
      }
    }
    expect(() => keyString(key)).toThrow(refusal);
  });
});

test('Headers that cannot be read are a KeyError with its path', () => {
  const key = { parts: [Object.create(Headers.prototype)] };
  const refusal = expect.objectContaining({ name: 'KeyError', path: 'parts[0]' });
  for (const equiv of [Eq.data, Eq.deep({ toJSON: true })]) {
    expect(() => ValueSet.from([key], equiv)).toThrow(refusal);
  }
});

test('the refusal of a huge array names the limit, under Eq.array and in the codec too', () => {
  expect(() => ValueSet.from([sparse()], Eq.array(Eq.identity))).toThrow(KeyError);
  expect(() => ValueSet.of(sparse())).toThrow('longer than 2 ** 27 elements');
  expect(() => stringify({ list: sparse() }, { maxLength: Infinity })).toThrow(
    'Cannot write list: it is longer than 2 ** 27 elements',
  );
});

test('a value that has been detached still differs from its replacement', () => {
  expect(
    equals(
      detached((buffer) => new Uint8Array(buffer)),
      Uint8Array.of(1),
    ),
  ).toBe(false);
});

test('storing a proxy that creates missing fields leaves it as it was', () => {
  const target = {};
  const value = autoCreating(target);
  ValueMap.from([['a', value]]).set('b', value);
  new ValueCache().set('a', value);
  expect(Reflect.ownKeys(target)).toEqual([]);
});

test.each([
  ['http://localhost/a', { protocol: 'file' }],
  ['http://host/C|/a', { protocol: 'file' }],
  ['http://host/a', { search: 'b' }],
])('the URL %s with %o is found by the key that comes out', (text, changes) => {
  const url = Object.assign(new URL(text), changes);
  const set = ValueSet.of({ url });
  const [key] = set;
  expect(set.has(key) && set.has({ url })).toBe(true);
  expect(key.url.href).toBe(url.href);
});
