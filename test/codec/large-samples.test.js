import { readFileSync } from 'node:fs';
import { equals } from 'equimap';
import { parse } from 'equimap/codec';
import { expect, test } from 'vitest';
import { LARGE_SAMPLES, strategies } from './large-samples.js';

/** Looks up every key, since a collection can list an entry that it cannot find. */
function isWhole(read, built) {
  if (Array.isArray(built)) return built.every((part, i) => isWhole(read[i], part));
  if (built.present)
    return isWhole(read.present.boards.get('main'), built.present.boards.get('main'));
  return [...read].length === built.size && [...built.keys()].every((key) => read.has(key));
}

test.each(Object.keys(LARGE_SAMPLES))('%s opens whole', (name) => {
  const text = readFileSync(new URL(`samples/${name}`, import.meta.url), 'utf8');
  const [read, built] = [parse(text, { strategies }), LARGE_SAMPLES[name]()];
  expect(equals(read, built)).toBe(true);
  expect(isWhole(read, built)).toBe(true);
});
