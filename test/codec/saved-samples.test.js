import { readFileSync } from 'node:fs';
import { equals, ValueMap } from 'equimap';
import { createReader, openJournal, parse } from 'equimap/codec';
import { expect, test } from 'vitest';
import { lists, states } from './saved-samples.js';
import { comparable } from './states.js';
import { storageOf } from '../journal/storage.js';
import { classes, range } from './support.js';

const textOf = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url), 'utf8');

test('lists open', () => {
  expect(equals(parse(textOf('v2-lists.json')), lists())).toBe(true);
});

test('a stream opens, state by state', () => {
  const text = textOf('stream-v1.jsonl');
  const read = text.split('\n').map(createReader({ classes }).read);
  expect(text).toContain('"forget"');
  expect(equals(read.map(comparable), states().map(comparable))).toBe(true);
});

test('a journal opens that a crash left with two writers, two generations and half a record', async () => {
  const storage = storageOf(Object.entries(JSON.parse(textOf('journal-v1.json'))));
  const journal = await openJournal(storage, 'sample');
  expect(equals(journal.state, lists().slice(0, 5))).toBe(true);
  await journal.save(1);
  expect(storage.texts.size).toBe(4);
});

test('a journal opens that has a version, and records in parts', async () => {
  const storage = storageOf(Object.entries(JSON.parse(textOf('journal-parts.json'))));
  const { state } = await openJournal(storage, 'sample', { version: 3 });
  const rows = ValueMap.from(range(30, (i) => [i, `😀 ${i}`])).set(1, ' '.repeat(300));
  expect(equals(state, { rows, done: true })).toBe(true);
});

test('errors open', () => {
  const [outer, all, stopped] = parse(textOf('v1-errors.json'));
  expect(outer).toBeInstanceOf(TypeError);
  expect([outer.message, outer.stack, { ...outer }]).toEqual(['outer', 'the stack', { code: 7 }]);
  expect([outer.cause.message, all.errors, stopped.name]).toEqual(['inner', [1], 'AbortError']);
});
