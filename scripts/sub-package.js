// Usage: node scripts/sub-package.js <folder> <script> [arguments for the script]
// Builds the library, installs the folder's own dependencies and runs one of its npm scripts.
import { spawnSync } from 'node:child_process';
import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { ensureBuilt, modified, root } from './project.js';

const [folder, script, ...rest] = process.argv.slice(2);
const cwd = join(root, folder);

function npm(...args) {
  const shell = process.platform === 'win32';
  const { status, error } = spawnSync('npm', args, { cwd, shell, stdio: 'inherit' });
  if (error) throw new Error(`Could not run npm in ${folder}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

function isInstalled() {
  const installed = modified(cwd, 'node_modules/.package-lock.json');
  // A link to the library follows each build, and a copy of it does not.
  const library = lstatSync(join(cwd, 'node_modules/equimap'), { throwIfNoEntry: false });
  if (library?.isDirectory() && installed < modified(root, 'dist/node/index.js')) return false;
  return installed > modified(cwd, 'package-lock.json');
}

ensureBuilt();
// Without --ignore-scripts, npm would build the linked library a second time.
if (!isInstalled()) npm('ci', '--ignore-scripts');
npm('run', '--silent', script, '--', ...rest);
