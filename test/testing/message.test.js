import { ValueMap } from 'equimap';
import * as Eq from 'equimap/equiv';
import { OrderedSet } from 'equimap/ordered';
import { assertEquivalent, closeTo, differences } from 'equimap/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../support/families.js';
import { anyValue, Opaque } from '../support/values.js';
import { failureOf, linesOf, nested } from './helpers.js';

test('the message lists each difference with its path, its values and any rule of its own', () => {
  const actual = {
    address: { lines: ['a', 'b'] },
    owner: { email: 'bob@example.com' },
    total: 10.5,
  };
  const expected = {
    address: { lines: ['a', 'b', 'Flat 4'] },
    owner: { email: 'ann@example.com' },
    total: 10,
  };
  const how = { paths: { 'owner.email': Eq.caseInsensitive, total: closeTo(0.01) } };
  const error = failureOf(actual, expected, how);
  expect(error.message).toBe(`3 differences
  address.lines[2]   expected "Flat 4", but it is missing
  owner.email        expected "ann@example.com", got "bob@example.com"   (caseInsensitive)
  total              expected 10, got 10.5   (closeTo(0.01))`);
  expect(error).toBeInstanceOf(Error);
  expect(error.name).toBe('AssertionError');
  expect(error.differences).toEqual(differences(actual, expected, how));
  expect(assertEquivalent(expected, structuredClone(expected), how)).toBeUndefined();
});

test('it says how many differences it left out', () => {
  const error = failureOf(range(5000), []);
  const lines = error.message.split('\n');
  expect(lines).toHaveLength(22);
  expect(lines[0]).toBe('5,000 differences');
  expect(lines[1]).toBe('  [0]    got 0, but it is not expected');
  expect(lines[21]).toBe('  … and 4,980 more');
  expect(error.differences).toHaveLength(5000);
});

test('it stays short for huge values', () => {
  const text = 'x'.repeat(1e6);
  const cycle = { text };
  cycle.self = cycle;
  const huge = [
    ...[text, range(1e5), new Uint8Array(1e6), new Set(range(1e5)), 10n ** 5000n, { [text]: text }],
    ...[
      cycle,
      nested(1e5, 0, (inner) => [inner]),
      new Error(text),
      Symbol(text),
      RegExp(text.slice(-999)),
    ],
    ...[
      new Map([[text, text]]),
      ValueMap.from(range(1e4).entries()),
      expect.stringContaining(text),
    ],
  ];
  for (const value of huge) {
    expect(failureOf({ [text]: null }, { [text]: value }).message.length).toBeLessThan(300);
  }
});

test.each(
  [
    [{ a: [1, -0], 'b-c': 1n }, '{ a: [1, -0], "b-c": 1n }'],
    [new Map([['a', new Set([1])]]), 'Map { "a" => Set { 1 } }'],
    [ValueMap.from([[[1], 'a']]), 'ValueMap { [1] => "a" }'],
    [OrderedSet.from([]), 'OrderedSet {}'],
    [new Date(0), 'Date(1970-01-01T00:00:00.000Z)'],
    [new Date(NaN), 'Date(invalid)'],
    [new URL('https://example.com/'), 'URL("https://example.com/")'],
    [/a/g, '/a/g'],
    [Object(1), 'Number(1)'],
    [(globalThis.Buffer ?? Uint8Array).of(1, 2), 'Uint8Array [1, 2]'],
    [new TypeError('no'), 'TypeError("no")'],
    [
      Object.defineProperty({}, 'a', { get: expect.unreachable, enumerable: true }),
      '{ a: [Getter] }',
    ],
    [parseInt, '[Function parseInt]'],
    [expect.any(Date), 'Any<Date>'],
    [expect.objectContaining({ a: 1 }), 'ObjectContaining({ a: 1 })'],
  ].map(([value, text]) => [text, value]),
)('%s is printed so', (text, value) => {
  expect(linesOf(null, value)).toEqual([`(root)   expected ${text}, got null`]);
});

const user = () =>
  new (class User {
    name = 'Ann';
  })();
const long = 'x'.repeat(500);

test.each([
  ['a number and a string', 1, '1', 'expected "1", got 1'],
  ['two classes with one name', user(), user(), '(two different classes named User)'],
  [
    'two objects by identity',
    new Opaque(),
    new Opaque(),
    '(two different objects, compared by identity)',
  ],
  ['two functions', () => 1, () => 1, '(two different functions, compared by identity)'],
  ['two symbols', Symbol('a'), Symbol('a'), '(two different symbols)'],
  ['two spellings of an accent', 'é', 'e\u0301', String.raw`expected "e\u{301}", got "\u{e9}"`],
  [
    'invisible characters',
    'a b',
    'a\u00a0b\u200b',
    String.raw`expected "a\u{a0}b\u{200b}", got "a b"`,
  ],
  [
    'long strings',
    `${long}a`,
    `${long}b`,
    'xb", got …"xxxxxxxxxxxxxxxxxxxxa"   (they differ from index 500)',
  ],
  ['letters of two scripts', 'pay', 'p\u0430y', String.raw`expected "p\u{430}y", got "pay"`],
  ['long URLs', new URL(`a:${long}a`), new URL(`a:${long}b`), 'xb", got …"xxxxxxxxxxxxxxxxxxxxa"'],
  ['members by identity', new Set([new Opaque()]), new Set([new Opaque()]), 'compared by identity'],
  [
    'members that differ beyond what is printed',
    new Set([{ long, n: 1 }]),
    new Set([{ long, n: 2 }]),
    '(the unexpected one differs at n: expected 2, got 1)',
  ],
])('%s are told apart', (_, actual, expected, text) => {
  expect(linesOf(actual, expected)[0]).toContain(text);
});

test('no line shows two values alike without saying how they differ', () => {
  fc.assert(
    fc.property(anyValue, anyValue, (a, b) => {
      fc.pre(!Eq.structural.equals(a, b));
      for (const line of linesOf(a, b, Eq.structural))
        expect(line).not.toMatch(/expected (.*), got \1$/);
    }),
    { numRuns: 2000 },
  );
});

test('two symbol keys with one description are told apart', () => {
  expect(linesOf({ [Symbol('a')]: 1 }, { [Symbol('a')]: 1 })[0]).toContain('two different symbols');
});

test.each([Object, RegExp, (text) => new URLSearchParams(text)])(
  'two built-ins that hold a long text are shown from where they part (%#)',
  (make) => {
    const [line] = linesOf(make(`${'a'.repeat(99)}1`), make(`${'a'.repeat(99)}2`));
    expect(line).toMatch(/a2.*a1.*they differ from index/);
  },
);
