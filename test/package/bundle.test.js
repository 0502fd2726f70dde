import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { bundle } from '../../scripts/bundle.js';
import {
  ensureBuilt,
  entryPoints,
  manifest,
  requirableEntryPoints,
  root,
  specifierOf,
  standaloneEntryPoints,
} from '../../scripts/project.js';

const require = createRequire(import.meta.url);
const EXTERNAL = [...Object.keys(manifest.peerDependencies), 'node:*'];
const valueMapOnly = `export { ValueMap } from 'equimap';`;
const filesIn = async (contents, options) =>
  (await bundle(contents, options)).files.map(({ file }) => file);

beforeAll(ensureBuilt, 180_000);

const APART = [
  'sorted',
  'ordered',
  'list',
  'views',
  'nested',
  'react',
  'codec',
  'cache',
  'testing',
  'jit',
];

test.each([
  ...entryPoints
    .filter((name) => APART.includes(name))
    .map((name) => [name, `export * from '${specifierOf(name)}';`]),
  ['deep', `export { deep } from 'equimap/equiv';`],
])('a bundle of ValueMap alone holds no %s code', async (part, importOfPart) => {
  const folder = part === 'list' ? /\/(list|vector)\// : new RegExp(`/${part}/`);
  const ofPart = (files) => files.filter((file) => folder.test(file));
  expect(ofPart(await filesIn(importOfPart))).not.toEqual([]);
  expect(ofPart(await filesIn(valueMapOnly))).toEqual([]);
});

// esbuild drops its `module` condition as soon as it is given any, which makes it resolve as the
// tools do that never had one.
const RESOLVERS = {
  'a bundler': {},
  'a bundler for Node': { platform: 'node' },
  'a bundler for no platform': { platform: 'neutral' },
  'the worker condition': { conditions: ['worker'] },
  "Wrangler's conditions": { conditions: ['workerd', 'worker', 'browser'] },
  "Metro's conditions on a phone": { platform: 'neutral', conditions: ['react-native'] },
  "Metro's conditions on the web": { platform: 'neutral', conditions: ['browser'] },
  'Node with no module condition': { platform: 'node', conditions: [] },
};

describe.each(Object.keys(RESOLVERS))('under %s', (resolver) => {
  const options = RESOLVERS[resolver];

  test('import and require reach one copy, and it runs', async () => {
    const contents = `${valueMapOnly} export const required = require('equimap');`;
    const { code } = await bundle(contents, options);
    const { ValueMap, required } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
    expect(required.ValueMap).toBe(ValueMap);
    expect(ValueMap.from([[{ x: 1, y: 2 }, 'a']]).get({ y: 2, x: 1 })).toBe('a');
  });

  test('all entry points come from one build', async () => {
    const lines = [
      ...entryPoints.map((name) => `export * as ${name} from '${specifierOf(name)}';`),
      ...requirableEntryPoints.map((name) => `console.log(require('${specifierOf(name)}'));`),
    ];
    const files = await filesIn(lines.join('\n'), { ...options, external: EXTERNAL });
    const builds = files.flatMap((file) => file.match(/^dist\/\w+/) ?? []);
    expect([...new Set(builds)]).toHaveLength(1);
  });
});

test('a bundle for a worker drops unused code as any other does', async () => {
  const forWorker = await filesIn(valueMapOnly, RESOLVERS['the worker condition']);
  expect(forWorker).toEqual(await filesIn(valueMapOnly));
});

test('only the adapters import a peer', async () => {
  const lines = standaloneEntryPoints.map(
    (name) => `export * as ${name} from '${specifierOf(name)}';`,
  );
  expect((await filesIn(lines.join('\n'))).filter((file) => file.includes('node_modules'))).toEqual(
    [],
  );
});

test.runIf(entryPoints.includes('react'))('the hooks hold no copy of the library', () => {
  const code = readFileSync(join(root, 'dist/node/equimap-react.cjs'), 'utf8');
  expect(code.match(/(?<=require\(')[^']+/g).sort()).toEqual(['./equimap.cjs', 'react']);
  expect(code).not.toMatch(/\bclass \w*Rule\b/);
});

test('the build keeps the names of the classes', () => {
  const classes = requirableEntryPoints
    .flatMap((name) => Object.entries(require(specifierOf(name))))
    .filter(([name, value]) => /^[A-Z]/.test(name) && typeof value === 'function');
  expect(classes.map(([, value]) => value.name)).toEqual(classes.map(([name]) => name));
});

test('the CommonJS build has no down-levelled syntax and calls into no other file', () => {
  const code = readFileSync(join(root, 'dist/node/equimap.cjs'), 'utf8');
  expect(code.match(/\b(__publicField|__private\w+|__spread\w+|require\()/g)).toBeNull();
});
