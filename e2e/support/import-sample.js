import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const OPTIONS = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  jsx: ts.JsxEmit.ReactJSX,
  types: [],
  strict: true,
  skipLibCheck: true,
};

/** Compiles a sample of the docs, which may have JSX, and gives what it exports. */
export async function importSample(code) {
  const work = mkdtempSync(join(import.meta.dirname, '../.build-'));
  try {
    const source = join(work, 'sample.tsx');
    writeFileSync(source, code);
    const program = ts.createProgram([source], OPTIONS);
    const errors = ts.getPreEmitDiagnostics(program);
    assert.deepEqual(
      errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
      [],
    );
    program.emit();
    return await import(join(work, 'sample.js'));
  } finally {
    rmSync(work, { recursive: true });
  }
}
