import { exec } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterEach, beforeEach, expect, test } from 'vitest';
import {
  ensureBuilt,
  requirableEntryPoints,
  root,
  specifierOf,
  standaloneEntryPoints,
} from '../../scripts/project.js';

const timeout = 300_000;

let project;
const run = async (command, cwd = project) => (await promisify(exec)(command, { cwd })).stdout;

beforeEach(() => {
  project = mkdtempSync(join(tmpdir(), 'equimap-consumer-'));
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  for (const file of ['consumer.mjs', 'main-job.cjs']) {
    copyFileSync(join(root, 'test/package', file), join(project, file));
  }
});

afterEach(() => rmSync(project, { recursive: true, force: true }));

const consume = (names) => run(`node consumer.mjs ${names.map(specifierOf).join(' ')}`);

async function expectToWorkFrom(source) {
  await run(`npm install --prefer-offline "${source}"`);
  const installed = readdirSync(join(project, 'node_modules'));
  expect(installed.filter((name) => !name.startsWith('.'))).toEqual(['equimap']);
  expect(await consume(standaloneEntryPoints)).toBe('ok\n');

  for (const peer of ['react', 'yjs', '@reduxjs']) {
    symlinkSync(join(root, 'node_modules', peer), join(project, 'node_modules', peer), 'junction');
  }
  expect(await consume(requirableEntryPoints)).toBe('ok\n');
}

test('the packed tarball installs alone and works by import and require', { timeout }, async () => {
  ensureBuilt();
  const name = await run(
    `npm pack --silent --ignore-scripts --pack-destination "${project}"`,
    root,
  );
  await expectToWorkFrom(join(project, name.trim()));
});

test.skipIf(!existsSync(join(root, '.git')))(
  'the last commit installs from a git URL and works by import and require',
  { timeout },
  () => expectToWorkFrom(`git+${pathToFileURL(root).href.replace(/\/$/, '')}`),
);
