import { resolve } from 'node:path';
import ts from 'typescript';
import { root } from '../../scripts/project.js';

const folder = resolve(root, 'test/types');
const { config } = ts.readConfigFile(resolve(folder, 'tsconfig.json'), ts.sys.readFile);
const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, folder);

export const typeTests = fileNames;

/**
 * Compiles files as a user's strict project would, so that 'equimap' is the built package.
 * `texts` maps the paths of files that are not on disk to their contents.
 * Returns a function that lists one file's errors.
 */
export function compile(files, texts = new Map()) {
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (file) => texts.get(resolve(file)) ?? readFile(file);
  const program = ts.createProgram(files, options, host);
  return (file) =>
    ts
      .getPreEmitDiagnostics(program, program.getSourceFile(file))
      .map((diagnostic) => ts.formatDiagnostic(diagnostic, host).trim());
}
