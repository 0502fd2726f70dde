// Builds dist:
//
//   esm/                 for bundlers and browsers: one ES module for each source file
//   node/equimap.cjs     for Node, Bun, Deno, Jest and Metro: the whole library in one scope
//   node/equimap-*.cjs   the code of each adapter, apart so that only its users need its peer
//   node/<entry>.cjs     what `require` loads: names taken from one of those
//   node/<entry>.js      what `import` loads: the same names from the same file
//   node/<entry>.d.cts   the declarations, which <entry>.d.ts re-exports
//
// `import` and `require` share one copy because two would disagree on identity hashes and on
// `instanceof`. It is a single file so that no internal call goes through an `exports` object.
// So each condition in package.json's `exports` sends both to esm/, or both to node/.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join } from 'node:path';
import { rollup } from 'rollup';
import { adapterEntryPoints, root, standaloneEntryPoints } from './project.js';

const require = createRequire(import.meta.url);

/** The entry points in each CommonJS file. Vitest cannot be required, so its own is in neither. */
const LIBRARIES = {
  equimap: standaloneEntryPoints,
  ...Object.fromEntries(
    adapterEntryPoints
      .filter((name) => name !== 'vitest')
      .map((name) => [`equimap-${name}`, [name]]),
  ),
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
function link(options) {
  return rollup({
    external: (id) => !id.startsWith('.') && !isAbsolute(id),
    ...options,
    onwarn: (warning) => console.warn(warning.message),
  });
}

async function linkLibraries() {
  const input = {};
  for (const [library, entries] of Object.entries(LIBRARIES)) {
    input[library] = join(work, `${library}.js`);
    const lines = entries.map((name) => `export * as ${name} from './dist/esm/${name}.js'`);
    writeFileSync(input[library], lines.join('\n'));
  }
  // equimap.cjs also exports whatever the adapters take from the library, so they copy none of it.
  const bundle = await link({ input, preserveEntrySignatures: 'allow-extension' });
  const output = {
    dir: staged('node'),
    generatedCode: 'es2015',
    minifyInternalExports: false,
    hoistTransitiveImports: false,
    entryFileNames: '[name].cjs',
    manualChunks: { equimap: [input.equimap] },
  };
  await bundle.write({ ...output, format: 'cjs' });
  return (await bundle.generate({ ...output, format: 'es' })).output;
}

/**
 * Yjs has a copy for `import` and another for `require`, whose documents do not mix. So the
 * binding has two as well, over the one library.
 */
function writeYjsModule(modules) {
  const binding = modules.find(({ name }) => name === 'equimap-yjs');
  if (binding === undefined) return;
  write('equimap-yjs.js', binding.code);
  const names = namesOf('equimap-yjs', 'yjs');
  write(
    'yjs.js',
    `import { yjs } from './equimap-yjs.js';`,
    ...names.map((name) => `export const ${name} = yjs.${name};`),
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
  const bundle = await link({ input: staged('esm/vitest.js'), plugins: [{ resolveId }] });
  const { output } = await bundle.write({ file: staged('node/vitest.js') });
  const { importedBindings } = output[0];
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
  const modules = await linkLibraries();
  for (const [library, entries] of Object.entries(LIBRARIES)) {
    for (const entry of entries) writeEntryPoint(library, entry);
  }
  writeYjsModule(modules);
  await writeVitestEntryPoint();
  replaceDist();
} finally {
  rmSync(work, { recursive: true, force: true });
}
