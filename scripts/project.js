import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

export const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** The entry points: 'index' for `equimap`, 'equiv' for `equimap/equiv`, and so on. */
export const entryPoints = Object.keys(manifest.exports)
  .map((subpath) => subpath.slice('./'.length) || 'index')
  .filter((name) => existsSync(join(root, 'src', `${name}.ts`)));

/** Those that import an optional peer or a module of Node's, which only their users should load. */
export const adapterEntryPoints = entryPoints.filter((name) =>
  ['node', 'react', 'toolkit', 'vitest', 'yjs'].includes(name),
);

/** Those that import nothing from outside the library. */
export const standaloneEntryPoints = entryPoints.filter(
  (name) => !adapterEntryPoints.includes(name),
);

/** Those that load by `require` as well as by `import`. */
export const requirableEntryPoints = entryPoints.filter((name) => name !== 'vitest');

export const specifierOf = (name) => (name === 'index' ? 'equimap' : `equimap/${name}`);

/** When a file last changed, or 0 if there is none. */
export const modified = (...path) =>
  statSync(join(...path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Builds the package unless `dist` is newer than everything that it is made from. */
export function ensureBuilt() {
  const sources = readdirSync(join(root, 'src'), { recursive: true }).map((file) => `src/${file}`);
  const inputs = [
    ...sources,
    'src',
    'package.json',
    'tsconfig.json',
    'tsup.config.ts',
    'scripts/build.js',
  ];
  const built = modified(root, 'dist/node/index.js');
  if (inputs.every((input) => modified(root, input) < built)) return;
  execFileSync(process.execPath, [join(root, 'scripts/build.js')], { stdio: 'inherit' });
}
