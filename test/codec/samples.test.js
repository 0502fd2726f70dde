import { readFileSync } from 'node:fs';
import { equals } from 'equimap';
import { parse, reviver } from 'equimap/codec';
import { describe, expect, test } from 'vitest';
import { options, SAMPLES } from './samples.js';

const folder = new URL('samples/', import.meta.url);
const textOf = (name) => readFileSync(new URL(name, folder), 'utf8');

const sortedKeys = (_, value) =>
  value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort(byName)) : value;
const byName = ([a], [b]) => (a < b ? -1 : 1);

describe.each(Object.keys(SAMPLES))('%s', (name) => {
  const text = textOf(name);
  const expected = SAMPLES[name]();

  test('opens with a reviver', () => {
    expect(equals(JSON.parse(text, reviver(options)), expected)).toBe(true);
  });

  test.skipIf(name.includes('plain')).each([
    ['as it is', text],
    ['with a byte-order mark', `\uFEFF${text}`],
    ['with tabs and CRLF', JSON.stringify(JSON.parse(text), null, '\t').replaceAll('\n', '\r\n')],
    ['with its fields sorted', JSON.stringify(JSON.parse(text), sortedKeys)],
  ])('opens %s', (_, variant) => {
    expect(equals(parse(variant, options), expected)).toBe(true);
  });
});

test('the samples keep what equality does not see', () => {
  const { primitives, shared } = parse(textOf('v1-kinds.json'), options);
  expect(primitives[4]).toBe(-0);
  expect(shared[0]).toBe(shared[1]);
  for (const { present } of parse(textOf('v1-versions.json')).maps) {
    expect([present.get('k1'), present.getKey('k2')]).toEqual([-0, 'K2']);
  }
});
