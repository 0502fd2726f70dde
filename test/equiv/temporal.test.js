import { equals, ValueSet } from 'equimap';
import { keyString } from 'equimap/cache';
import * as Eq from 'equimap/equiv';
import { SortedSet } from 'equimap/sorted';
import { Temporal as Polyfill } from 'temporal-polyfill';
import { expect, test } from 'vitest';

const Temporal = globalThis.Temporal ?? Polyfill;
const { PlainDate, PlainDateTime, Instant } = Temporal;

test('Temporal values are equal by kind and content', () => {
  const day = PlainDate.from('2020-02-29');
  expect(ValueSet.of({ day }).has({ day: new PlainDate(2020, 2, 29) })).toBe(true);
  expect(equals(day, day.add({ days: 1 }))).toBe(false);
  expect(equals(day, PlainDateTime.from('2020-02-29'))).toBe(false);
  expect(equals(new Instant(1n), new Instant(2n))).toBe(false);
  expect([...ValueSet.of(day)][0]).toBe(day);
});

test.each([
  [
    'Instant',
    [
      '-000002-01-01T00:00Z',
      '-000001-01-01T00:00Z',
      '1970-01-01T00:00:00Z',
      '1970-01-01T00:00:00.5Z',
      '1970-01-01T00:00:00.55Z',
      '1970-01-01T00:00:01Z',
      '+010000-01-01T00:00Z',
    ],
  ],
  ['PlainDate', ['-000001-01-01', '2020-01-01', '2020-01-01[u-ca=gregory]', '+010000-01-01']],
  ['PlainDateTime', ['2020-01-01T00:00[u-ca=gregory]', '2020-01-01T00:00:00.5']],
  ['PlainTime', ['00:00', '00:00:00.5', '00:00:01']],
  ['PlainYearMonth', ['9999-12', '+010000-01']],
  ['PlainMonthDay', ['01-31', '02-01']],
  [
    'ZonedDateTime',
    [
      '2020-01-01T09:00[Asia/Tokyo]',
      '2020-01-01T01:00[UTC]',
      '2020-01-01T02:00[Africa/Lagos]',
      '2020-01-01T02:00[Europe/Berlin]',
    ],
  ],
  [
    'Duration',
    [
      '-P1YT0.000000001S',
      '-P1Y',
      '-PT1S',
      'PT0S',
      'PT9S',
      'PT10S',
      'PT1H',
      'PT60M',
      'P1W',
      'P30D',
      'P1M',
      'P31D',
      'P365D',
      'P12M',
      'P1Y',
      'P366D',
    ],
  ],
])('values of Temporal.%s sort by time, and then by their strings', (name, texts) => {
  const values = texts.map((text) => Temporal[name].from(text));
  for (const equiv of [Eq.structural, Eq.data, Eq.deep()]) {
    const set = SortedSet.from(values.toReversed(), equiv);
    expect([...set].map(String)).toEqual(values.map(String));
  }
  expect(keyString(values[0])).toBe(`Temporal.${name}("${values[0]}")`);
});
