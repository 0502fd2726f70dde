// Usage: npm run test:engines [-- node24 bun deno chromium]
// Runs the library's tests under each engine, and the built package by `import` and `require`.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { engineNames, findEngine } from '../find-engine.js';
import { ensureBuilt, requirableEntryPoints, root, specifierOf } from '../project.js';
import { libraryTests } from './test-files.js';

const VITEST = 'node_modules/vitest/vitest.mjs';
const specifiers = requirableEntryPoints.map(specifierOf);

// Vitest starts its workers with Node's flag for this, which Deno ignores.
process.env.DENO_V8_FLAGS = '--expose-gc';

const succeeds = (program, args, cwd = root) =>
  spawnSync(program, args, { cwd, stdio: 'inherit' }).status === 0;

function passesUnder({ name, path, args }) {
  if (name === 'chromium') {
    const command = [VITEST, 'run', '--config', 'chromium.config.js'];
    return succeeds(process.execPath, command, join(root, 'scripts/engines'));
  }
  const loads = succeeds(path, [...args, 'test/package/consumer.mjs', ...specifiers]);
  return succeeds(path, [...args, VITEST, 'run', ...libraryTests]) && loads;
}

function outcomeUnder(name) {
  try {
    const engine = findEngine(name);
    console.log(`\n== ${name}: ${engine.version}`);
    return passesUnder(engine) ? 'passed' : 'failed';
  } catch (error) {
    return `did not run. ${error.message}`;
  }
}

ensureBuilt();
const names = process.argv.length > 2 ? process.argv.slice(2) : engineNames;
const outcomes = names.map(outcomeUnder);
names.forEach((name, index) => console.log(`${name}: ${outcomes[index]}`));
if (outcomes.some((outcome) => outcome !== 'passed')) process.exitCode = 1;
