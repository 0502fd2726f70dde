import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { root } from '../project.js';

const here = fileURLToPath(new URL('.', import.meta.url));
const ROOT = resolve(root);

/** Joins a module of this folder, the built package and its peers into one text. */
export async function bundle(contents, options) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: here },
    absWorkingDir: here,
    bundle: true,
    write: false,
    logLevel: 'silent',
    // The hooks must get the React that renders them, which is this folder's.
    alias: { react: 'react' },
    define: { 'process.env.NODE_ENV': '"development"' },
    ...options,
    plugins: [fromRoot, ...(options?.plugins ?? [])],
  });
  return outputFiles[0].text;
}

/** This folder is a package of its own, and the library answers to its name only from the root. */
const fromRoot = {
  name: 'equimap',
  setup(build) {
    build.onResolve({ filter: /^equimap(\/|$)/ }, ({ path, kind, resolveDir }) =>
      resolveDir === ROOT ? undefined : build.resolve(path, { kind, resolveDir: ROOT }),
    );
  },
};
