// What the draft of every kind of collection does. A new kind joins through test/support/kinds.js.

import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as core from 'equimap';
import * as list from 'equimap/list';
import { current, isDraft, original, produce } from 'equimap/nested';
import * as ordered from 'equimap/ordered';
import * as sorted from 'equimap/sorted';
import * as store from 'equimap/store';
import { kindsOf } from '../../support/kinds.js';

const folder = new URL('../../../src/collections/', import.meta.url);
const source = readdirSync(folder, { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => readFileSync(new URL(file, folder), 'utf8'))
  .join('');
const internal = /@internal[^]*?\*\/\s*(?:(?:abstract|declare|override|readonly|get) )*(\w*)/g;
const internalNames = Array.from(source.matchAll(internal), ([, name]) => name);

function namesOf(object) {
  if (object === Object.prototype) return [];
  return [...Object.getOwnPropertyNames(object), ...namesOf(Object.getPrototypeOf(object))];
}

describe.each(kindsOf({ ...core, ...sorted, ...ordered, ...list, ...store }))('$name', (kind) => {
  const { of, items } = kind;
  const collection = of([{ id: 1 }, { id: 2 }]);

  test('its draft has each of its public members', () => {
    const names = namesOf(collection).filter((name) => !internalNames.includes(name));
    expect(names).toContain('toJSON');
    produce(collection, (draft) => {
      expect(names.filter((name) => !(name in draft))).toEqual([]);
    });
  });

  test('its draft reads as it does, and reading changes nothing', () => {
    const next = produce(collection, (draft) => {
      expect(items(draft)).toEqual(items(collection));
      expect([draft.equals(collection), core.equals(collection, draft)]).toEqual([true, true]);
      expect(collection.equals(draft)).toBe(true);
      expect(original(draft)).toBe(collection);
      expect(current(draft)).toBe(collection);
    });
    expect(next).toBe(collection);
  });

  test('a write to its draft acts in place, and gives the draft', () => {
    const next = produce({ collection }, (draft) => {
      expect(draft.collection.clear()).toBe(draft.collection);
    });
    expect(next.collection).toEqual(collection.clear());
  });

  test('a new one that is made of drafts holds none in the result', () => {
    const next = produce({ rows: [{ id: 1 }, { id: 2 }] }, (draft) => {
      draft.made = of(draft.rows);
    });
    expect(items(next.made).some(isDraft)).toBe(false);
    expect(next.made).toEqual(collection);
  });
});
