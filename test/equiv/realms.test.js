import { Buffer } from 'node:buffer';
import { runInNewContext } from 'node:vm';
import { equals, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { differences } from 'equimap/testing';
import { expect, test } from 'vitest';

test.each([
  ['({ a: [1] })', { a: [1] }],
  ['new Date(5)', new Date(5)],
  ['/a/g', /a/g],
  ['new Map([[1, new Set([2])]])', new Map([[1, new Set([2])]])],
  ['Float32Array.of(1.5)', Float32Array.of(1.5)],
  ['Object("a")', Object('a')],
])('%s from another realm equals its twin', (source, twin) => {
  const foreign = runInNewContext(source);
  expect(ValueSet.of(foreign).has(twin) && ValueSet.of(twin).has(foreign)).toBe(true);
});

test('a class that only has the name of a built-in is compared by identity', () => {
  const [a, b] = runInNewContext('class Set {}; [new Set(), new Set()]');
  expect(equals(a, b)).toBe(false);
});

test.each([Eq.structural, Eq.bytes])(
  'under $name a Buffer is a Uint8Array, and is copied',
  (equiv) => {
    const buffer = Buffer.from([1, 2]);
    const set = ValueSet.from([buffer], equiv);
    buffer.fill(0);
    [...set][0].fill(0);
    expect(set.has(Uint8Array.of(1, 2))).toBe(true);
    expect([...set][0].toString('hex')).toBe('0102');
  },
);

test('under Eq.deep a built-in error from another realm is of the same class as its twin', () => {
  const foreign = runInNewContext('new RangeError("too far")');
  expect(differences(foreign, new RangeError('too far'))).toEqual([]);
  expect(ValueSet.from([foreign], Eq.deep()).has(new RangeError('too far'))).toBe(true);
  expect(Eq.deep().equals(foreign, new TypeError('too far'))).toBe(false);

  const types = [Eq.forClass(Error, Eq.pick('name'))];
  expect(differences(foreign, new RangeError('other'), { types })).toEqual([]);
  const namesake = runInNewContext('new (class RangeError extends Error {})("too far")');
  expect(Eq.deep({ ignore: ['name'] }).equals(namesake, foreign)).toBe(false);
});
