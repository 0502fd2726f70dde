// What every kind of collection does, whatever its shape. e2e/conformance.test.js has the stores.

import assert from 'node:assert';
import { inspect } from 'node:util';
import * as core from 'equimap';
import { keyString } from 'equimap/cache';
import { parse, stringify } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import * as list from 'equimap/list';
import * as ordered from 'equimap/ordered';
import * as sorted from 'equimap/sorted';
import * as store from 'equimap/store';
import { assertEquivalent, differences } from 'equimap/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { kindsOf } from '../support/kinds.js';

const { equals, ValueMap } = core;
const kinds = kindsOf({ ...core, ...sorted, ...ordered, ...list, ...store });

const rows = (ids) => ids.map((id) => ({ id }));
const someIds = fc.uniqueArray(fc.nat(999), { minLength: 2, maxLength: 70, size: 'max' });
const forIds = (law) => fc.assert(fc.property(someIds, law), { numRuns: 12 });

/** What each way of comparing says of two values. They must all agree. */
const verdicts = (a, b) => ({
  method: a.equals(b),
  equals: equals(a, b),
  deep: Eq.deep().equals(a, b),
  order: Eq.structural.compare(a, b) === 0,
  hash: Eq.hashOf(a) === Eq.hashOf(b),
  keyString: keyString(a) === keyString(b),
  report: differences(a, b).length === 0,
  key: ValueMap.from([[a, 1]]).has(b),
});
function expectVerdict(a, b, verdict) {
  const dissenters = Object.entries(verdicts(a, b)).filter(([, said]) => said !== verdict);
  expect(dissenters).toEqual([]);
}

describe.each(kinds)('$name', (kind) => {
  const { name, of, edited, items, orderCounts } = kind;

  test('equal contents are equal in every way, however they were made', () => {
    forIds((ids) => expectVerdict(of(rows(ids)), edited(rows(ids)), true));
  });

  test('one item more, or another in its place, differs in every way', () => {
    forIds((ids) => {
      expectVerdict(of(rows(ids)), of(rows([...ids, -1])), false);
      expectVerdict(of(rows(ids)), of(rows(ids.with(0, -1))), false);
    });
  });

  test(`order ${orderCounts ? 'counts' : 'does not count'}, in the hash too`, () => {
    forIds((ids) => expectVerdict(of(rows(ids)), of(rows(ids.toReversed())), !orderCounts));
  });

  test('differs from each other kind with the same items', () => {
    for (const other of kinds) expectVerdict(of([1, 2]), other.of([1, 2]), other === kind);
  });

  test('as a key, is found by what it held when it went in', () => {
    const held = rows([1, 2, 3]);
    const map = ValueMap.from([[of(held), 'found']]);
    held[0].id = 9;
    expect(map.get(of(rows([1, 2, 3])))).toBe('found');
    expect(map.get(of(rows([9, 2, 3])))).toBe(undefined);
    expect([...map.keys()][0][Symbol.toStringTag]).toBe(name);
  });

  test('comes back from the codec as it was', () => {
    forIds((ids) => {
      const collection = edited(ids.map((id) => ({ id, at: new Date(id) })));
      const read = parse(stringify({ collection })).collection;
      expectVerdict(read, collection, true);
      expect(items(read)).toEqual(items(collection));
    });
  });

  test('shows its name and its items wherever it is printed', () => {
    const collection = of(['ant', 'bee']);
    expect(Object.prototype.toString.call(collection)).toBe(`[object ${name}]`);
    const shown = new RegExp(`${name}(?=.*ant)(?=.*bee)`, 's');
    expect(inspect(collection)).toMatch(shown);
    expect(keyString(collection)).toMatch(shown);
    expect(() => assertEquivalent([collection], [null])).toThrow(shown);
    expect(JSON.stringify(collection)).toMatch(/(?=.*ant)(?=.*bee)/);
  });

  test('a mismatch report names what differs, by a path of public members', () => {
    const [actual, expected] = [of(['ant', 'bee', 'cat']), of(['axe', 'bee', 'cat'])];
    expect(() => assertEquivalent(actual, expected)).toThrow(/(?=.*ant)(?=.*axe)/s);
    expect(JSON.stringify(differences(actual, expected))).not.toMatch(/bee|root|behind|Eq\.key/);
  });

  test('is frozen, and node:assert tells it from another', () => {
    expect(Object.isFrozen(of([1, 2]))).toBe(true);
    assert.deepStrictEqual(of([1, 2]), of([1, 2]));
    assert.notDeepStrictEqual(of([1, 2]), of([1, 3]));
  });
});

test('the key string of a history is a stored format', () => {
  const history = store.UndoHistory.from({ past: [1], present: 2, future: [3] }, { limit: 5 });
  expect(keyString(history)).toBe('UndoHistory({"future":[3],"limit":5,"past":[1],"present":2})');
});

test('a mismatch in a history has the path of its state', () => {
  const history = (x) => store.UndoHistory.of({ x }).push({ x: 0 });
  expect(differences(history(1), history(2)).map(({ path }) => path)).toEqual(['past[0].x']);
});
