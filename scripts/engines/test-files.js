import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { root } from '../project.js';

// These test the build and the docs with Node's own tools, whatever engine starts them.
const TOOLING = /^(package|docs|types)[\\/]/;

export const libraryTests = readdirSync(join(root, 'test'), { recursive: true })
  .filter((file) => /\.test\.[jt]s$/.test(file) && !TOOLING.test(file))
  .map((file) => join(root, 'test', file));

/** Whether a test imports a `node:` module, itself or through a helper. */
export function needsNode(file) {
  const { metafile } = buildSync({
    entryPoints: [file],
    bundle: true,
    format: 'esm',
    packages: 'external',
    metafile: true,
    write: false,
    logLevel: 'error',
  });
  const imports = Object.values(metafile.inputs).flatMap((input) => input.imports);
  return imports.some(({ path }) => path.startsWith('node:'));
}
