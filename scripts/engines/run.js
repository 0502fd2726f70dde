// Usage: npm run test:engines [-- engine... --option-for-vitest...]
// Under node24, bun, deno and chromium, runs the library's tests, and the built package by `import`
// and `require`. Under the engines in hosts.js, runs the built package through the files in checks/.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { findEngine, hasProgram } from '../find-engine.js';
import { ensureBuilt, requirableEntryPoints, root, specifierOf } from '../project.js';
import { HOSTS } from './hosts.js';
import { libraryTests } from './test-files.js';

const ENGINES = ['node24', 'bun', 'deno', 'chromium', ...Object.keys(HOSTS)];
const specifiers = requirableEntryPoints.map(specifierOf);
const chosen = process.argv.slice(2).filter((arg) => !arg.startsWith('-'));
const flags = process.argv.slice(2).filter((arg) => arg.startsWith('-'));
const vitest = ['node_modules/vitest/vitest.mjs', 'run', ...flags];

// Vitest starts its workers with Node's flag for this, which Deno ignores.
process.env.DENO_V8_FLAGS = '--expose-gc';

const succeeds = (program, args, cwd = root) =>
  spawnSync(program, args, { cwd, stdio: 'inherit' }).status === 0;

const passesHere = (...args) =>
  succeeds(process.execPath, [...vitest, ...args], join(root, 'scripts/engines'));

function passesUnder(name) {
  if (!ENGINES.includes(name)) throw new Error(`Choose from ${ENGINES.join(', ')}.`);
  // Looked for first, so that one that is missing fails once.
  const { path, args, version } = hasProgram(name) ? findEngine(name) : {};
  console.log(`\n== ${name} ${version ?? ''}`);
  if (name in HOSTS) return passesHere('--config', 'hosts.config.js', '--project', name);
  if (name === 'chromium') return passesHere('--config', 'chromium.config.js');
  const loads = succeeds(path, [...args, 'test/package/consumer.mjs', ...specifiers]);
  return succeeds(path, [...args, ...vitest, ...libraryTests]) && loads;
}

function outcomeUnder(name) {
  try {
    return passesUnder(name) ? 'passed' : 'failed';
  } catch (error) {
    return `did not run. ${error.message}`;
  }
}

ensureBuilt();
const names = chosen.length > 0 ? chosen : ENGINES;
const outcomes = names.map(outcomeUnder);
names.forEach((name, index) => console.log(`${name}: ${outcomes[index]}`));
if (outcomes.some((outcome) => outcome !== 'passed')) process.exitCode = 1;
