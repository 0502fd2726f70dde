// Keys that hold the values of real packages, none of which the library knows by name.
import Big from 'big.js';
import { Decimal128, Long, ObjectId, UUID } from 'bson';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import { ValueMap, ValueSet } from 'equimap';
import { keyString, memoize, memoizeShared } from 'equimap/cache';
import { parse, stringify } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import { OrderedMap } from 'equimap/ordered';
import { SortedMap } from 'equimap/sorted';
import { checkLaws, differences } from 'equimap/testing';
import Fastify from 'fastify';
import * as Immutable from 'immutable';
import { DateTime, Duration, Interval } from 'luxon';
import { describe, expect, test } from 'vitest';

const hundred = Array.from({ length: 100 });
const text = (value) => keyString(Eq.wrap(value, Eq.data));
const Point = Immutable.Record({ x: 0 });

const MAKERS = Object.entries({
  Decimal: (n) => new Decimal(n).div(3),
  Big: (n) => new Big(n).div(3),
  dayjs: (n) => dayjs(n),
  DateTime: (n) => DateTime.fromMillis(n, { zone: 'Europe/Berlin' }),
  Duration: (n) => Duration.fromObject({ hours: n }),
  ObjectId: (n) => new ObjectId(String(n).repeat(24)),
  UUID: (n) => new UUID(String(n).repeat(32)),
  Decimal128: (n) => Decimal128.fromString(`${n}.5`),
  Headers: (n) => new Headers({ etag: String(n) }),
  'Immutable.Map': (n) => Immutable.Map([[n, new Decimal(1)]]),
  'Immutable.OrderedMap': (n) => Immutable.OrderedMap([[n, new Decimal(1)]]),
  'Immutable.Set': (n) => Immutable.Set([n]),
  'Immutable.OrderedSet': (n) => Immutable.OrderedSet([n]),
  'Immutable.List': (n) => Immutable.List([n]),
  'Immutable.Record': (x) => Point({ x }),
});

describe.each(MAKERS)('a key that holds a new %s each time', (_, make) => {
  test('is one entry of memoize under Eq.data', () => {
    const quote = memoize(() => 0, { equiv: Eq.data });
    hundred.forEach(() => quote({ value: make(1) }));
    expect(quote.cache.stats).toMatchObject({ hits: 99, misses: 1 });
    quote({ value: make(2) });
    expect(quote.cache.size).toBe(2);
  });

  test.each([ValueMap, SortedMap, OrderedMap])('is found in a $name', (Map) => {
    const map = Map.from(
      [1, 2, 3, 2].map((n) => [[make(n)], n]),
      Eq.data,
    );
    expect([map.size, map.get([make(2)]), map.get([make(4)])]).toEqual([3, 2, undefined]);
  });

  test('has one key string, and no differences from its twin', () => {
    expect(text(make(1))).toBe(text(make(1)));
    expect(text(make(1))).not.toBe(text(make(2)));
    expect(differences(make(1), make(1), { toJSON: true })).toEqual([]);
    expect(differences(make(1), make(2), { toJSON: true })).not.toEqual([]);
  });
});

test('values of different packages differ, and keep the laws among each other', () => {
  const values = MAKERS.flatMap(([, make]) => [make(1), make(2)]);
  expect(ValueSet.from(values, Eq.data).size).toBe(values.length);
  expect(new Set(values.map(text)).size).toBe(values.length);
  expect(checkLaws(Eq.data, values)).toEqual([]);
});

test('what has no toJSON is refused with its path', () => {
  const span = Interval.after(DateTime.fromMillis(0), { days: 1 });
  const set = ValueSet.empty(Eq.data);
  expect(() => set.has({ span })).toThrow('key.span is an instance of Interval');
  expect(() => set.add({ ids: [Long.fromInt(1)] })).toThrow('key.ids[0] is an instance of Long');
});

describe('Luxon', () => {
  const noon = (zone) => DateTime.fromISO('2030-01-15T12:00', { zone });

  test('a key is found after its lazy fields have been filled', () => {
    const time = noon('utc');
    const set = ValueSet.from([time], Eq.data);
    expect(time.weekday).toBe(2);
    expect(set.has(time)).toBe(true);
    expect(differences(time, noon('utc'))).not.toEqual([]);
    expect(differences(time, noon('utc'), { toJSON: true })).toEqual([]);
  });

  test('two zones with one offset are equal, as their JSON is', () => {
    expect(Eq.data.equals(noon('Europe/Berlin'), noon('Africa/Lagos'))).toBe(true);
    expect(Eq.data.equals(noon('Europe/Berlin'), noon('Europe/Berlin').toUTC())).toBe(false);
  });
});

describe('Immutable.js', () => {
  const pairs = [
    [1, 'a'],
    ['1', 'b'],
    [2, 'c'],
  ];
  const both = (make) => [make(pairs), make(pairs.toReversed())];

  test('collections are equal where Immutable.is says so', () => {
    const values = [
      ...[Immutable.Map, Immutable.OrderedMap, Immutable.Seq.Keyed].flatMap(both),
      ...[Immutable.Set, Immutable.OrderedSet, Immutable.List, Immutable.Stack].flatMap((make) =>
        both((list) => make(list.map(([key]) => key))),
      ),
      Immutable.Map(pairs.slice(1)),
      Immutable.Range(0, 2),
      Immutable.List([0, 1]),
    ];
    for (const a of values) {
      for (const b of values) {
        expect(Eq.data.equals(a, b), `${a} and ${b}`).toBe(Immutable.is(a, b));
        expect(differences(a, b, { toJSON: true }).length === 0).toBe(Immutable.is(a, b));
      }
    }
  });

  test('a difference has a path through the collections', () => {
    const state = (name) => Immutable.fromJS({ users: [{ name }] });
    expect(differences(state('Ann'), state('Bob'), { toJSON: true })).toMatchObject([
      { path: 'get("users").toArray()[0].get("name")', actual: 'Ann', expected: 'Bob' },
    ]);
  });

  test('a sequence with no end is refused', () => {
    expect(() => Eq.data.hash({ all: Immutable.Range(0, Infinity) })).toThrow(
      'key.all is a lazy sequence',
    );
  });
});

test("Fastify's query and params are plain data under the default strategy", async () => {
  const search = memoize((query, params) => keyString([query, params]));
  const app = Fastify().get('/:shop', ({ query, params }) => search(query, params));
  for (const _ of hundred) {
    const { body } = await app.inject('/pens?page=1&tag=a&tag=b');
    expect(body).toBe('[{"page":"1","tag":["a","b"]},{"shop":"pens"}]');
  }
  expect(search.cache.size).toBe(1);
  await app.close();
});

test('memoizeShared takes such keys through Eq.wrap', async () => {
  let calls = 0;
  const key = (price) => Eq.wrap(price, Eq.data);
  const quote = memoizeShared(async () => ++calls, { store: new Map(), namespace: 'quote', key });
  const results = [];
  for (const price of ['1.5', '1.50', '2']) results.push(await quote(new Decimal(price)));
  expect(results).toEqual([1, 1, 2]);
});

test('the codec brings keys back through its classes', () => {
  const byJSON = (type, decode) => ({ type, encode: (value) => value.toJSON(), decode });
  const byEntries = (type, decode) => ({ type, encode: (value) => [...value], decode });
  const classes = {
    Decimal: byJSON(Decimal, (json) => new Decimal(json)),
    dayjs: byJSON(dayjs, (json) => dayjs(json)),
    DateTime: byJSON(DateTime, (json) => DateTime.fromISO(json, { setZone: true })),
    ObjectId: byJSON(ObjectId, (json) => new ObjectId(json)),
    Headers: byEntries(Headers, (entries) => new Headers(entries)),
    'Immutable.Map': byEntries(Immutable.Map, (entries) => Immutable.Map(entries)),
  };
  const key = () => MAKERS.filter(([name]) => name in classes).map(([, make]) => make(1));
  const map = ValueMap.from([[key(), 'found']], Eq.data);
  expect(parse(stringify(map, { classes }), { classes }).get(key())).toBe('found');
});
