import { readFileSync } from 'node:fs';
import { equals } from 'equimap';
import { createReader, openJournal, parse } from 'equimap/codec';
import { expect, test } from 'vitest';
import { lists, states } from './saved-samples.js';
import { comparable } from './states.js';
import { storageOf } from '../journal/storage.js';
import { classes } from './support.js';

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
