import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { root } from '../../scripts/project.js';
import { runSample } from '../../test/docs/samples.js';

export const folder = join(root, 'e2e');

/** A sample that imports one of a runner's packages is a test file, and only works inside it. */
const RUNNERS = [
  {
    packages: ['vitest', 'equimap/vitest'],
    file: 'sample.test.js',
    module: ts.ModuleKind.ESNext,
    args: ['vitest/vitest.mjs', 'run', '--passWithNoTests', '--root'],
  },
  {
    packages: ['@jest/globals'],
    file: 'sample.test.cjs',
    module: ts.ModuleKind.CommonJS,
    args: [
      'jest/bin/jest.js',
      `--config=${JSON.stringify({ testRegex: 'sample', transform: {}, watchman: false })}`,
      '--rootDir',
    ],
  },
];

async function runAsTestFile({ code }, { file, module, args: [program, ...args] }) {
  const work = mkdtempSync(join(folder, '.build-'));
  try {
    const compilerOptions = { target: ts.ScriptTarget.ES2022, module };
    writeFileSync(join(work, file), ts.transpileModule(code, { compilerOptions }).outputText);
    const command = [join(folder, 'node_modules', program), ...args, work];
    return await promisify(execFile)(process.execPath, command, { cwd: folder, timeout: 50_000 });
  } finally {
    rmSync(work, { recursive: true });
  }
}

/** Runs a sample with this folder's packages, in a test runner if it needs one. */
export function run(sample) {
  const runner = RUNNERS.find(({ packages }) => packages.some((p) => sample.packages.includes(p)));
  return runner ? runAsTestFile(sample, runner) : runSample(sample, folder);
}
