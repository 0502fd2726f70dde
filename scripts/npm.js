// Working in the folders that are packages of their own, such as bench and the examples.
import { spawnSync } from 'node:child_process';
import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureBuilt, modified, root } from './project.js';

/** Runs npm in a folder of the project, and ends this process if it fails. */
export function npm(folder, ...args) {
  const options = { cwd: join(root, folder), shell: process.platform === 'win32' };
  const { status, error } = spawnSync('npm', args, { ...options, stdio: 'inherit' });
  if (error) throw new Error(`Could not run npm in ${folder}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

function isInstalled(cwd) {
  const installed = modified(cwd, 'node_modules/.package-lock.json');
  // A link to the library follows each build, and a copy of it does not.
  const library = lstatSync(join(cwd, 'node_modules/equimap'), { throwIfNoEntry: false });
  if (library?.isDirectory() && installed < modified(root, 'dist/node/index.js')) return false;
  return installed > modified(cwd, 'package-lock.json');
}

function needsLibrary(cwd) {
  const manifest = JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8'));
  return 'equimap' in { ...manifest.dependencies, ...manifest.devDependencies };
}

/** Installs a folder's dependencies unless they are current, building the library if it is one. */
export function ensureInstalled(folder) {
  const cwd = join(root, folder);
  if (needsLibrary(cwd)) ensureBuilt();
  // Without --ignore-scripts, npm would build the linked library a second time.
  if (!isInstalled(cwd)) npm(folder, 'ci', '--ignore-scripts');
}
