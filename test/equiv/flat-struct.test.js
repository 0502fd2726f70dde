import { ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const flat = Eq.struct({ a: Eq.string, b: Eq.number, c: Eq.string });
const plain = Eq.struct({ a: Eq.lazy(() => Eq.string), b: Eq.number, c: Eq.string });

test('a struct of primitives compares as any other struct does, and hashes equals alike', () => {
  const text = fc.constantFrom('', 'a', 'ab', undefined);
  const fields = fc.record({ a: text, b: fc.constantFrom(0, -0, NaN, 1.5, '0'), c: text });
  const value = fc.oneof({ weight: 20, arbitrary: fields }, fc.constantFrom(null, 1));
  fc.assert(
    fc.property(value, value, (x, y) => {
      expect(flat.equals(x, y)).toBe(plain.equals(x, y));
      expect(flat.compare(x, y)).toBe(plain.compare(x, y));
      expect(flat.hash(x) === flat.hash(y) || !flat.equals(x, y)).toBe(true);
    }),
    { numRuns: 3000 },
  );
});

test('text that moves from one field to the next changes the hash', () => {
  const pair = Eq.struct({ a: Eq.string, b: Eq.string });
  const text = 'ab\0\0cdef';
  const cuts = Array.from(text, (_, i) => ({ a: text.slice(0, i), b: text.slice(i) }));
  expect(new Set(cuts.map(pair.hash)).size).toBe(cuts.length);
});

test('an instance that changes stays under its first fields', () => {
  const key = new (class {
    a = 'x';
    b = 1;
    c = 'y';
  })();
  const set = ValueSet.from([key], flat);
  key.b = 2;
  expect([set.has({ a: 'x', b: 1, c: 'y' }), set.has(key)]).toEqual([true, false]);
});
