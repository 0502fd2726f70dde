import { runInNewContext } from 'node:vm';
import { equals, KeyError, ValueMap, ValueSet } from 'equimap';
import { keyString } from 'equimap/cache';
import * as Eq from 'equimap/equiv';
import { OrderedSet } from 'equimap/ordered';
import { SortedSet } from 'equimap/sorted';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { strategyCases } from '../support/strategies.js';
import { anyValue, Opaque, Point, twins } from '../support/values.js';
import { samples } from './key-samples.js';

/** The key string of a value, or the `KeyError` that refuses it. */
function attempt(value) {
  try {
    return keyString(value);
  } catch (error) {
    if (error instanceof KeyError) return error;
    throw error;
  }
}

/** Holds `keyString` to `equals` on every pair, and counts the equal pairs that had a text. */
function checkPairs(values) {
  const texts = values.map(attempt);
  let matches = 0;
  for (const [i, a] of values.entries()) {
    for (const [j, b] of values.slice(0, i).entries()) {
      if (typeof texts[i] !== 'string' && typeof texts[j] !== 'string') continue;
      if ((texts[i] === texts[j]) !== equals(a, b)) expect.fail(`${texts[i]} and ${texts[j]}`);
      matches += +(texts[i] === texts[j]);
    }
  }
  return matches;
}

const nest = (levels, wrap) => Array.from({ length: levels }).reduce(wrap, 0);

test.each(samples.map(([value, text]) => [text, value]))('the format keeps %s', (text, value) => {
  expect(keyString(value)).toBe(text);
});

describe('two values have one text exactly when they are equal', () => {
  test('among values of every kind', () => {
    let matches = 0;
    fc.assert(
      fc.property(fc.array(twins(anyValue), { minLength: 10 }), (pairs) => {
        matches += checkPairs(pairs.flat());
      }),
    );
    expect(matches).toBeGreaterThan(500);
  });

  test('among wrappers and collections under any strategy', () => {
    const carriers = strategyCases.chain(({ equiv, value }) => {
      const few = fc.array(value, { maxLength: 2 });
      const family = fc.constantFrom(ValueSet, SortedSet, OrderedSet);
      const carrier = fc.oneof(
        value.map((each) => Eq.wrap(each, equiv)),
        fc.tuple(family, few).map(([Family, items]) => Family.from(items, equiv)),
        value.map((key) => ValueMap.from([[key, 1]], equiv)),
      );
      return fc.array(carrier, { minLength: 12 });
    });
    let matches = 0;
    fc.assert(
      fc.property(carriers, (values) => void (matches += checkPairs(values))),
      { numRuns: 300 },
    );
    expect(matches).toBeGreaterThan(100);
  });

  test('among strings that look like the format', () => {
    const text = fc.string({ unit: fc.constantFrom(...'",:[]{}\\1'), maxLength: 4 });
    const value = fc.oneof(text, fc.array(text), fc.dictionary(text, text, { maxKeys: 2 }));
    fc.assert(fc.property(fc.array(value, { minLength: 20 }), (all) => void checkPairs(all)));
  });

  test('whatever their realm, prototype or sharing', () => {
    const source = '({ a: [new Date(1), new Map([[/a/, new Set([Uint8Array.of(1)])]])] })';
    const here = { a: [new Date(1), new Map([[/a/, new Set([Buffer.of(1)])]])] };
    expect(keyString(runInNewContext(source))).toBe(keyString(here));
    expect(keyString(Object.assign(Object.create(null), here))).toBe(keyString(here));
    expect(keyString([here, here])).toBe(keyString([here, structuredClone(here)]));
  });

  test('where only the strategies differ', () => {
    const strategies = () => [
      ...[Eq.structural, Eq.deep(), Eq.pick('x', 'y'), Eq.pick('y', 'x'), Eq.omit('z')],
      ...[Eq.record(Eq.number), Eq.struct({ x: Eq.number }), Eq.deep({ ignore: ['z'] })],
    ];
    const sets = [...strategies(), ...strategies()].map((equiv) => ValueSet.empty(equiv));
    expect(checkPairs(sets)).toBe(8);
  });
});

describe('a refusal names the path', () => {
  test.each([
    ['a function', () => 1],
    ['an instance', new Opaque()],
    ['an instance with Eq.key', new Point(1, 2)],
    ['a plain object with Eq.key', { [Eq.key]: () => 1 }],
    ['an instance of a subclass', new (class extends Map {})()],
    ['an error', new Error('a')],
    ['a promise', Promise.resolve()],
    ['a unique symbol', Symbol('a')],
    ['a look-alike of a well-known symbol', Symbol('Symbol.iterator')],
    ['a bound function', Eq.bind(String, 1)],
    ['a collection under Eq.by', ValueSet.empty(Eq.by(String))],
    ['a wrapper under Eq.lazy', Eq.wrap([], Eq.array(Eq.lazy(() => Eq.string)))],
  ])('of %s', (_, value) => {
    const error = attempt({ list: [0, { 'a-b': value }] });
    expect(error).toBeInstanceOf(KeyError);
    expect(error.path).toBe('list[1]["a-b"]');
    expect(error.message).toMatch(/^key\.list\[1]\["a-b"] .*has no key string/);
  });

  test.each([
    [{ a: { [Symbol('s')]: 1 } }, 'a[Symbol(s)]'],
    [new Map([['a', String]]), '[0][1]'],
    [ValueMap.from([['a', { f: String }]]), '[0][1].f'],
    [[Eq.wrap({}, Eq.identity)], '[0].value'],
    [[Eq.wrap({ x: '1' }, Eq.struct({ x: Eq.number }))], '[0].value.x'],
    [Eq.wrap([new RangeError('a')], Eq.deep()), 'value[0]'],
  ])('inside %o', (value, path) => {
    expect(attempt(value).path).toBe(path);
  });

  test('of a subclass of a built-in, even by its shape', () => {
    class Registry extends Map {}
    const error = attempt(Eq.wrap({ a: new Registry() }, Eq.deep({ classes: 'shape' })));
    expect(error.message).toMatch(/^key\.value\.a is an instance of Registry, which extends a/);
  });

  test('of a cycle', () => {
    const team = { owner: {} };
    team.owner.team = team;
    expect(attempt(team).message).toContain('key.owner.team refers back to key');
  });

  test('of a retained key that has changed', () => {
    const point = new Point(1, 2);
    const set = ValueSet.from([point], Eq.pick('x'));
    expect(keyString(set)).toBe('ValueSet<pick("x")>([{"x":1}])');
    point.x = 5;
    expect(attempt({ set }).message).toContain('key.set has changed since it went in');
  });
});

describe('limits', () => {
  test('a text may have 1,000,000 characters and no more', () => {
    expect(keyString({ a: ['x'.repeat(999_988), 1] })).toHaveLength(1_000_000);
    expect(() => keyString({ a: ['x'.repeat(999_989), 1] })).toThrow('1,000,000 characters');
    expect(() => keyString('x'.repeat(1_000_000))).toThrow('1,000,000 characters');
  });

  test('a graph of 40 doubly shared levels is refused after reading each level once', () => {
    let reads = 0;
    const graph = nest(40, (next) => ({
      get left() {
        reads++;
        return next;
      },
      right: next,
    }));
    expect(() => keyString(graph)).toThrow('1,000,000 characters');
    expect(reads).toBe(40);
  });

  test('a huge string is refused by its length alone', () => {
    expect(() => keyString(['\0'.repeat(100_000_000)])).toThrow('1,000,000 characters');
  });

  test('a huge array is refused by its length alone', () => {
    expect(() => keyString(Array(2 ** 32 - 1))).toThrow('1,000,000 characters');
  });

  test.each([
    ['arrays', (inner) => [inner]],
    ['objects', (inner) => ({ inner })],
    ['native maps', (inner) => new Map([[0, inner]])],
    ['value maps', (inner) => ValueMap.from([[0, inner]])],
    ['wrappers', (inner) => Eq.wrap(inner, Eq.structural)],
  ])('%s nest 1,000 levels deep and no more', (_, wrap) => {
    expect(keyString(nest(1000, wrap)).length).toBeGreaterThan(2000);
    expect(() => keyString(nest(1001, wrap))).toThrow('deeper than 1,000 levels');
  });
});
