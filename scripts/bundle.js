import { build } from 'esbuild';
import { root } from './project.js';

/**
 * Bundles and minifies a module that imports the built package, as an application's build would.
 * Returns the code, and the bytes that each of the library's files adds to it.
 * `options` are esbuild's.
 */
export async function bundle(contents, options = {}) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: root },
    absWorkingDir: root,
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    metafile: true,
    write: false,
    ...options,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const files = Object.entries(inputs)
    .map(([file, { bytesInOutput }]) => ({ file, bytes: bytesInOutput }))
    .filter(({ bytes }) => bytes > 0);
  return { code: outputFiles[0].text, files };
}
