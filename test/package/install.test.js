import { exec } from 'node:child_process';
import { copyFileSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { ensureBuilt, entryPoints, root, specifierOf } from '../../scripts/project.js';

const timeout = 300_000;
const specifiers = entryPoints.filter((name) => name !== 'vitest').map(specifierOf);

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

async function expectToWorkFrom(source) {
  await run(`npm install --prefer-offline "${source}"`);
  const installed = readdirSync(join(project, 'node_modules'));
  expect(installed.filter((name) => !name.startsWith('.'))).toEqual(['equimap']);
  expect(await run(`node consumer.mjs ${specifiers.join(' ')}`)).toBe('ok\n');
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
