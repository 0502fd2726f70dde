import { resolve } from 'node:path';
import ts from 'typescript';
import { root } from '../../scripts/project.js';

const folder = resolve(root, 'test/types');
const { config } = ts.readConfigFile(resolve(folder, 'tsconfig.json'), ts.sys.readFile);
const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, folder);

export const typeTests = fileNames;

/**
 * Loads files as a user's strict project would, so that 'equimap' is the built package.
 * `texts` maps the paths of files that are not on disk to their contents.
 */
export function createProgram(files, texts = new Map()) {
  const readFile = (file) => texts.get(resolve(file)) ?? ts.sys.readFile(file);
  return ts.createProgram(
    files,
    options,
    Object.assign(ts.createCompilerHost(options), { readFile }),
  );
}

/** Compiles what `createProgram` takes, and returns a function that lists one file's errors. */
export function compile(files, texts) {
  const program = createProgram(files, texts);
  const host = ts.createCompilerHost(options);
  return (file) =>
    ts
      .getPreEmitDiagnostics(program, program.getSourceFile(file))
      .map((diagnostic) => ts.formatDiagnostic(diagnostic, host).trim());
}
