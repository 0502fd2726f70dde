// Type-checks the benchmarks and the examples against the built package, each by its tsconfig.json.
import { spawnSync } from 'node:child_process';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import ts from 'typescript';
import { ensureInstalled } from './npm.js';
import { root } from './project.js';

const IGNORED = ['**/node_modules', '**/dist', 'bench/out'];
const find = (extensions, pattern) =>
  ts.sys
    .readDirectory(root, extensions, IGNORED, [`bench/**/${pattern}`, `examples/**/${pattern}`])
    .map((file) => resolve(file));

const unchecked = new Set(find(['.ts', '.tsx', '.mts', '.cts'], '*'));
const tsc = join(root, 'node_modules/typescript/bin/tsc');

for (const manifest of find(['.json'], 'package.json')) {
  const folder = dirname(manifest);
  if ([...unchecked].some((file) => file.startsWith(folder)))
    ensureInstalled(relative(root, folder));
}

for (const config of find(['.json'], 'tsconfig*.json')) {
  console.log(`Checking ${relative(root, config)}`);
  const args = [tsc, '--project', config, '--noEmit', '--listFiles'];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
  const lines = stdout.split(/\r?\n/);
  for (const line of lines) unchecked.delete(resolve(line));
  if (status === 0) continue;
  console.error(lines.filter((line) => !isAbsolute(line)).join('\n'));
  process.exitCode = 1;
}

for (const file of unchecked) {
  console.error(`${relative(root, file)} is not type-checked. Include it in a tsconfig.json.`);
  process.exitCode = 1;
}
