import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { root } from '../../scripts/project.js';
import { compile } from '../types/compiler.js';

const TS_BLOCK = /^( *)```ts\r?\n(.*?)^\1```/gms;

// `equimap/vitest` loads only inside a Vitest run, so it counts as a third-party package.
const isThirdParty = (specifier) => !/^(node:|equimap(?!\/vitest)(\/|$))/.test(specifier);

/** The ```ts blocks of a Markdown text, each with its first line and its third-party imports. */
export function extractSamples(markdown) {
  return Array.from(markdown.matchAll(TS_BLOCK), ({ 2: code, index }) => ({
    line: markdown.slice(0, index).split('\n').length + 1,
    code,
    packages: ts
      .preProcessFile(code)
      .importedFiles.map(({ fileName }) => fileName)
      .filter(isThirdParty),
  }));
}

/** The samples of README.md and the pages under docs: `{ name, page, line, code, packages }`. */
export function allSamples() {
  const docs = readdirSync(join(root, 'docs'), { recursive: true });
  return ['README.md', ...docs.map((file) => `docs/${file.replaceAll('\\', '/')}`)]
    .filter((page) => page.endsWith('.md') && !page.startsWith('docs/api/'))
    .flatMap((page) =>
      extractSamples(readFileSync(join(root, page), 'utf8')).map((sample) => ({
        name: `${page}:${sample.line}`,
        page,
        ...sample,
      })),
    );
}

/**
 * Type-checks samples as modules of the package in `folder`.
 * Returns a function that lists one sample's errors, with the line numbers of its page.
 */
export function typeCheckSamples(samples, folder = root) {
  const fileOf = ({ name }) => join(folder, `${name.replace(':', '.')}.mts`);
  const textOf = ({ line, code }) => '\n'.repeat(line - 1) + code;
  const texts = new Map(samples.map((sample) => [fileOf(sample), textOf(sample)]));
  const errorsIn = compile([...texts.keys()], texts);
  return (sample) => errorsIn(fileOf(sample));
}

/** A sample as JavaScript. */
export function transpileSample({ code }) {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
  return ts.transpileModule(code, { compilerOptions }).outputText;
}

/** Runs a sample in a process of its own, with `folder`'s packages. Rejects if it throws. */
export function runSample(sample, folder = root) {
  const args = ['--input-type=module', '--eval', transpileSample(sample)];
  return promisify(execFile)(process.execPath, args, { cwd: folder, timeout: 50_000 });
}
