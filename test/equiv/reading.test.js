import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { families } from '../support/families.js';
import { anyValue, twins } from '../support/values.js';

/** A key whose `x` is 1 when it is first read, and then counts up. */
function restless() {
  let reads = 0;
  const key = Object.defineProperty({ y: 0 }, 'x', { enumerable: true, get: () => ++reads });
  return { key, reads: () => reads };
}

describe.each(families)('a $name map', ({ Map }) => {
  const map = Map.from([[{ x: 1, y: 0 }, 'old']]);

  test.each([
    ['get', (key) => map.get(key), 'old'],
    ['has', (key) => map.has(key), true],
    ['an overwrite', (key) => map.set(key, 'new').toArray(), [[{ x: 1, y: 0 }, 'new']]],
    ['an insert', (key) => map.clear().set(key, 'new').get({ x: 1, y: 0 }), 'new'],
    ['from', (key) => Map.from([[key, 'new']]).get({ x: 1, y: 0 }), 'new'],
    ['delete', (key) => map.delete(key).size, 0],
  ])('reads a key once in %s', (_, use, expected) => {
    const { key, reads } = restless();
    expect(use(key)).toEqual(expected);
    expect(reads()).toBe(1);
  });

  test('files a key as it was before the callback of update changed it', () => {
    const key = { at: [2, 3], name: 'a' };
    const updated = map.update(key, () => {
      key.at.push(4);
      key[Symbol('late')] = key.name = 'b';
      // The callback may use other keys meanwhile.
      return map.get({ y: 0, x: 1 });
    });
    const stored = updated.getKey({ name: 'a', at: [2, 3] });
    expect(stored).toStrictEqual({ at: [2, 3], name: 'a' });
    expect([Object.isFrozen(stored), Object.isFrozen(stored.at)]).toEqual([true, true]);
    expect(updated.get(stored)).toBe('old');
  });

  test('takes a key whose getter looks another key up', () => {
    const key = {
      get x() {
        return map.get({ x: 1, y: 0 }).length;
      },
      y: 9,
    };
    expect(map.set(key, 'new').get({ x: 3, y: 9 })).toBe('new');
  });

  test('tells apart keys that differ only in a symbol key, at any level', () => {
    const mark = Symbol('mark');
    const keys = [{ a: {} }, { a: {}, [mark]: 1 }, { a: {}, [mark]: 2 }, { a: { [mark]: 1 } }];
    const marked = keys.reduce((all, key, i) => all.set(key, i), Map.empty());
    expect(keys.map((key) => marked.get({ ...key }))).toEqual([0, 1, 2, 3]);
  });

  test('finds what a strategy with no fast path finds', () => {
    const plain = Eq.deep({ classes: 'identity', ignore: ['unused'] });
    const cases = fc.tuple(fc.array(twins(anyValue), { maxLength: 6 }), anyValue);
    fc.assert(
      fc.property(cases, ([pairs, other]) => {
        const quick = pairs.reduce((all, [key], i) => all.set(key, i), Map.empty());
        for (const probe of [other, ...pairs.map(([, twin]) => twin)]) {
          const last = pairs.findLastIndex(([key]) => plain.equals(key, probe));
          expect(quick.getOr(probe, -1)).toBe(last);
          expect(quick.delete(probe).size).toBe(quick.size - +(last >= 0));
        }
      }),
      { numRuns: 150 },
    );
  });
});

test('more keys with one hash than a leaf holds are found, replaced and removed', () => {
  // Symbol keys stay out of the hash.
  const keys = Array.from({ length: 40 }, (_, i) => ({ x: 1, [Symbol.for('n')]: i }));
  const map = ValueMap.from(keys.map((key) => [key, 0])).set({ x: 1 }, 'bare');
  expect([map.size, map.get({ x: 1 }), map.get({ ...keys[7] })]).toEqual([41, 'bare', 0]);
  expect(map.set({ x: 1 }, 'again').get({ x: 1 })).toBe('again');
  expect(map.delete({ x: 1 }).toArray()).toHaveLength(40);
  expect(Object.isFrozen(map.getKey({ x: 1 }))).toBe(true);
});

test.each([2047, 2048, 2049])('a key of %i parts hashes as it does on the plain path', (length) => {
  const list = Array.from({ length }, (_, i) => i);
  const walked = Eq.lazy(() => Eq.structural);
  for (const key of [list, { ...list }, [list.slice(200), 1]]) {
    expect(Eq.structural.hash(key)).toBe(walked.hash(key));
    expect(ValueSet.of(key).has(structuredClone(key))).toBe(true);
  }
});
