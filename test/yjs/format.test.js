// The sample is stored data. It is never written again: a later format gets a sample of its own.

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as Y from 'yjs';
import { edited, options } from './sample.js';
import { client, treeOf } from './support.js';

const stored = JSON.parse(readFileSync(new URL('./format-1.json', import.meta.url), 'utf8'));

const save = (doc) => Buffer.from(Y.encodeStateAsUpdate(doc)).toString('base64');

function open(base64, given) {
  const doc = new Y.Doc();
  Y.applyUpdate(doc, Buffer.from(base64, 'base64'));
  return client(9, given, doc);
}

test('a document of format 1 opens whole, even without its rules', () => {
  const one = open(stored.document, { initial: null });
  expect(one.errors).toEqual([]);
  expect(one.getState()).toEqual(edited);
  expect(one.doc.getMap('state').toJSON()).toEqual(stored.layout);
});

test('a seed is the very same update as ever, or old and new clients would not meet', () => {
  const { doc } = client(1, options);
  expect(save(doc)).toBe(stored.seed);
});

test('a document of format 1 can be edited', () => {
  const one = open(stored.document, options);
  one.setState(options.initial);
  const again = open(save(one.doc), options);
  expect(again.getState()).toEqual(options.initial);
  expect(treeOf(again).get('state').get('body')).toBeInstanceOf(Y.Text);
});
