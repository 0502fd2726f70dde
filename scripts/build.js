// Builds dist:
//
//   esm/                 for bundlers and browsers: one ES module for each source file
//   node/equimap.cjs     for Node, Bun, Deno and Jest: the whole library in one scope
//   node/<entry>.cjs     what `require` loads: names taken from equimap.cjs
//   node/<entry>.js      what `import` loads: the same names from the same file
//   node/<entry>.d.cts   the declarations, which <entry>.d.ts re-exports
//
// `import` and `require` share one copy because two would disagree on identity hashes and on
// `instanceof`. It is a single file so that no internal call goes through an `exports` object.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { rollup } from 'rollup';
import { entryPoints, root } from './project.js';

const require = createRequire(import.meta.url);

// Vitest loads only as an ES module, so its entry point stays outside the CommonJS file.
const sharedEntryPoints = entryPoints.filter((name) => name !== 'vitest');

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

async function writeLibrary() {
  const input = join(work, 'equimap.js');
  const lines = sharedEntryPoints.map((name) => `export * as ${name} from './dist/esm/${name}.js'`);
  writeFileSync(input, lines.join('\n'));
  const file = staged('node/equimap.cjs');
  await link({ input }, { file, format: 'cjs' });
  return require(file);
}

function writeEntryPoint(entry, names) {
  const local = (name) => `library.${entry}.${name}`;
  write(
    `${entry}.cjs`,
    `'use strict';`,
    `const library = require('./equimap.cjs');`,
    `Object.defineProperty(exports, '__esModule', { value: true });`,
    ...names.map((name) => `exports.${name} = ${local(name)};`),
  );
  write(
    `${entry}.js`,
    `import library from './equimap.cjs';`,
    ...names.map((name) => `export const ${name} = ${local(name)};`),
  );
  write(`${entry}.d.ts`, `export * from './${entry}.cjs';`);
}

async function writeVitestEntryPoint(testing) {
  const resolveId = (id) => (id.includes('vitest') ? null : { id: './testing.js', external: true });
  const { importedBindings } = await link(
    { input: staged('esm/vitest.js'), external: 'vitest', plugins: [{ resolveId }] },
    { file: staged('node/vitest.js') },
  );
  const hidden = importedBindings['./testing.js']?.find((name) => !(name in testing));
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
  const library = await writeLibrary();
  for (const entry of sharedEntryPoints) writeEntryPoint(entry, Object.keys(library[entry]));
  if (entryPoints.includes('vitest')) await writeVitestEntryPoint(library.testing);
  replaceDist();
} finally {
  rmSync(work, { recursive: true, force: true });
}
