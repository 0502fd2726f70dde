// Builds dist:
//
//   esm/                 for bundlers and browsers: one ES module for each source file
//   node/equimap.cjs     for Node, Bun, Deno, Jest and Metro: the whole library in one scope
//   node/hooks.cjs       the code of equimap/react, apart so that only its users need React
//   node/<entry>.cjs     what `require` loads: names taken from one of those two
//   node/<entry>.js      what `import` loads: the same names from the same file
//   node/<entry>.d.cts   the declarations, which <entry>.d.ts re-exports
//
// `import` and `require` share one copy because two would disagree on identity hashes and on
// `instanceof`. It is a single file so that no internal call goes through an `exports` object.
// So each condition in package.json's `exports` sends both to esm/, or both to node/.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, sep } from 'node:path';
import { rollup } from 'rollup';
import { entryPoints, root, standaloneEntryPoints } from './project.js';

const require = createRequire(import.meta.url);

/** The entry points in each CommonJS file. Vitest cannot be required, so its own is in neither. */
const LIBRARIES = {
  equimap: standaloneEntryPoints,
  hooks: entryPoints.filter((name) => name === 'react'),
};

const work = mkdtempSync(join(root, '.build-'));
const staged = (...path) => join(work, 'dist', ...path);
const write = (file, ...lines) => writeFileSync(staged('node', file), `${lines.join('\n')}\n`);

function compile() {
  mkdirSync(staged('node'), { recursive: true });
  execFileSync(process.execPath, [require.resolve('tsup/dist/cli-default.js'), '--silent'], {
    cwd: root,
    env: { ...process.env, BUILD_DIR: staged() },
    stdio: 'inherit',
  });
}

/** Rollup, because it joins modules without rewriting their classes or renaming them. */
async function link(options, output) {
  const bundle = await rollup({
    ...options,
    onwarn(warning) {
      if (warning.code !== 'CIRCULAR_DEPENDENCY') console.warn(warning.message);
    },
  });
  const result = await bundle.write({ generatedCode: 'es2015', ...output });
  return result.output[0];
}

async function writeLibraries() {
  const input = {};
  for (const [library, entries] of Object.entries(LIBRARIES)) {
    if (entries.length === 0) continue;
    input[library] = join(work, `${library}.js`);
    const lines = entries.map((name) => `export * as ${name} from './dist/esm/${name}.js'`);
    writeFileSync(input[library], lines.join('\n'));
  }
  const isOfHooks = (id) =>
    id === input.hooks || id === staged('esm/react.js') || id.startsWith(staged('esm/react', sep));
  await link(
    // equimap.cjs also exports whatever the hooks take from the library, so they copy none of it.
    { input, external: 'react', preserveEntrySignatures: 'allow-extension' },
    {
      dir: staged('node'),
      format: 'cjs',
      entryFileNames: '[name].cjs',
      manualChunks: (id) => (isOfHooks(id) ? 'hooks' : 'equimap'),
    },
  );
}

const namesOf = (library, entry) => Object.keys(require(staged('node', `${library}.cjs`))[entry]);

function writeEntryPoint(library, entry) {
  const names = namesOf(library, entry);
  const local = (name) => `library.${entry}.${name}`;
  write(
    `${entry}.cjs`,
    `'use strict';`,
    `const library = require('./${library}.cjs');`,
    `Object.defineProperty(exports, '__esModule', { value: true });`,
    ...names.map((name) => `exports.${name} = ${local(name)};`),
  );
  write(
    `${entry}.js`,
    `import library from './${library}.cjs';`,
    ...names.map((name) => `export const ${name} = ${local(name)};`),
  );
  write(`${entry}.d.ts`, `export * from './${entry}.cjs';`);
}

async function writeVitestEntryPoint() {
  const resolveId = (id) => (id.includes('vitest') ? null : { id: './testing.js', external: true });
  const { importedBindings } = await link(
    { input: staged('esm/vitest.js'), external: 'vitest', plugins: [{ resolveId }] },
    { file: staged('node/vitest.js') },
  );
  const testing = namesOf('equimap', 'testing');
  const hidden = importedBindings['./testing.js']?.find((name) => !testing.includes(name));
  if (hidden) {
    throw new Error(`equimap/vitest imports ${hidden}. Export it from src/testing.ts as well.`);
  }
  renameSync(staged('node/vitest.d.cts'), staged('node/vitest.d.ts'));
}

/** Two renames, so that a watcher or a running test never meets a half-written dist. */
function replaceDist() {
  const dist = join(root, 'dist');
  if (existsSync(dist)) renameSync(dist, join(work, 'previous'));
  renameSync(staged(), dist);
}

try {
  compile();
  await writeLibraries();
  for (const [library, entries] of Object.entries(LIBRARIES)) {
    for (const entry of entries) writeEntryPoint(library, entry);
  }
  await writeVitestEntryPoint();
  replaceDist();
} finally {
  rmSync(work, { recursive: true, force: true });
}
