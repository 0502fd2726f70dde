import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { bundle } from '../../scripts/bundle.js';
import { ensureBuilt, entryPoints, root, specifierOf } from '../../scripts/project.js';

const require = createRequire(import.meta.url);
const valueMapOnly = `export { ValueMap } from 'equimap';`;
const filesIn = async (contents) => (await bundle(contents)).files.map(({ file }) => file);

beforeAll(ensureBuilt, 180_000);

test.each([
  ['sorted', `export { SortedMap } from 'equimap/sorted';`],
  ['ordered', `export { OrderedMap } from 'equimap/ordered';`],
  ['codec', `export { stringify } from 'equimap/codec';`],
  ['deep', `export { deep } from 'equimap/equiv';`],
])('a bundle of ValueMap alone holds no %s code', async (part, importOfPart) => {
  const ofPart = (files) => files.filter((file) => new RegExp(`\\b${part}\\b`).test(file));
  expect(ofPart(await filesIn(importOfPart))).not.toEqual([]);
  expect(ofPart(await filesIn(valueMapOnly))).toEqual([]);
});

test('a bundler gives import and require one copy, and it runs', async () => {
  const { code } = await bundle(`${valueMapOnly} export const required = require('equimap');`);
  const { ValueMap, required } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  expect(required.ValueMap).toBe(ValueMap);
  expect(ValueMap.from([[{ x: 1, y: 2 }, 'a']]).get({ y: 2, x: 1 })).toBe('a');
});

test('the build keeps the names of the classes', () => {
  const classes = entryPoints
    .filter((name) => name !== 'vitest')
    .flatMap((name) => Object.entries(require(specifierOf(name))))
    .filter(([name, value]) => /^[A-Z]/.test(name) && typeof value === 'function');
  expect(classes.map(([, value]) => value.name)).toEqual(classes.map(([name]) => name));
});

test('the CommonJS build has no down-levelled syntax and calls into no other file', () => {
  const code = readFileSync(join(root, 'dist/node/equimap.cjs'), 'utf8');
  expect(code.match(/\b(__publicField|__private\w+|__spread\w+|require\()/g)).toBeNull();
});
