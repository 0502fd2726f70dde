import { equals, ValueSet } from 'equimap';
import { Temporal as Polyfill } from 'temporal-polyfill';
import { expect, test } from 'vitest';

const { PlainDate, PlainDateTime, Instant } = globalThis.Temporal ?? Polyfill;

test('Temporal values are equal by kind and content', () => {
  const day = PlainDate.from('2020-02-29');
  expect(ValueSet.of({ day }).has({ day: new PlainDate(2020, 2, 29) })).toBe(true);
  expect(equals(day, day.add({ days: 1 }))).toBe(false);
  expect(equals(day, PlainDateTime.from('2020-02-29'))).toBe(false);
  expect(equals(new Instant(1n), new Instant(2n))).toBe(false);
  expect([...ValueSet.of(day)][0]).toBe(day);
});
