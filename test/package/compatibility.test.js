// Programs written against a release keep working, so every name that it had stays. Add to
// released-names.json at each release, and never take from it.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ensureBuilt, entryPoints, root, specifierOf } from '../../scripts/project.js';
import { declaredNames } from './declared-names.js';

const require = createRequire(import.meta.url);
const released = JSON.parse(readFileSync(new URL('released-names.json', import.meta.url), 'utf8'));
const entries = Object.keys(released);

const spelled = (names) =>
  Object.entries(names).flatMap(([name, members]) => [
    name,
    ...members.map((member) => `${name}: ${member}`),
  ]);

let declared;

beforeAll(() => {
  ensureBuilt();
  declared = declaredNames(entries.map((entry) => join(root, `dist/node/${entry}.d.ts`)));
}, 180_000);

test('every released entry point is still there', () => {
  expect(entryPoints).toEqual(expect.arrayContaining([...entries, 'vitest']));
});

describe.each(entries.map((entry, i) => [specifierOf(entry), released[entry], i]))(
  '%s',
  (specifier, { values, declarations }, i) => {
    test('exports every value that it has released', () => {
      const exported = require(specifier);
      expect(values.filter((name) => exported[name] === undefined)).toEqual([]);
    });

    test('declares every name and member that it has released', () => {
      const names = new Set(spelled(declared[i]));
      expect(spelled(declarations).filter((name) => !names.has(name))).toEqual([]);
    });
  },
);
