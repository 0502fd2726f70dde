// A user's project on another major version of Vitest. Those cannot share one `node_modules`.
import { execSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { modified, root } from '../../scripts/project.js';

/** Installs a folder's Vitest with a copy of the built library beside it, and returns its path. */
export function install(name) {
  const folder = join(import.meta.dirname, name);
  if (
    modified(folder, 'node_modules/.package-lock.json') <= modified(folder, 'package-lock.json')
  ) {
    execSync('npm ci --ignore-scripts', { cwd: folder, stdio: 'pipe' });
  }
  // A link would let the library find the Vitest of its own repository.
  for (const part of ['package.json', 'dist']) {
    cpSync(join(root, part), join(folder, 'node_modules/equimap', part), { recursive: true });
  }
  const copies = join(folder, '.build-fixtures');
  mkdirSync(copies, { recursive: true });
  for (const file of ['cases.cjs', 'vitest.fixture.js']) {
    cpSync(join(import.meta.dirname, file), join(copies, file));
  }
  const config = { test: { include: ['vitest.fixture.js'] } };
  writeFileSync(join(copies, 'vitest.config.js'), `export default ${JSON.stringify(config)};`);
  cpSync(join(root, 'test/types/testing.test-d.ts'), join(copies, 'testing.test-d.ts'));
  return copies;
}
