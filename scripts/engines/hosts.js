// The engines that cannot run Vitest. Each host runs one file of checks, and gives their outcomes.
import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { runInNewContext } from 'node:vm';
import { transformAsync } from '@babel/core';
import preset from '@react-native/babel-preset';
import { findEngine } from '../find-engine.js';
import { bundle } from './bundle.js';
import { COMPATIBILITY_DATES, serveWorker } from './workerd/server.js';

const importing = (entry) => `
  import checks from './checks/${entry}.js';
  import { runAll } from './checks/support/assert.js';`;

const inWorkerd = (date) => async (entry) => {
  const handler = 'export default { fetch: async () => Response.json(await runAll(checks)) };';
  const worker = await serveWorker(importing(entry) + handler, date);
  return worker.request('').finally(worker.stop);
};

/** `main` waits for the checks in a shell that would not by itself. */
const inShell =
  (name, main = '') =>
  async (entry) => {
    const { path, args } = findEngine(name);
    const folder = await mkdtemp(join(tmpdir(), 'equimap-shell-'));
    const file = join(folder, 'checks.js');
    const script = `let hasPrinted = false;
    runAll(checks).then((outcomes) => { print(JSON.stringify(outcomes)); hasPrinted = true; });`;
    try {
      await writeFile(file, await bundle(importing(entry) + script + main));
      const { stdout } = await promisify(execFile)(path, [...args, file], { timeout: 100_000 });
      return JSON.parse(stdout.trim().split('\n').at(-1));
    } catch (error) {
      throw new Error(`${name} gave no outcomes.\n${error.stdout ?? ''}`, { cause: error });
    } finally {
      await rm(folder, { recursive: true });
    }
  };

/** What the Hermes of React Native 0.83 is reported to lack of ES2023. */
const LIKE_HERMES = 'delete Array.prototype.toSorted; delete globalThis.FinalizationRegistry;';

/** The files that Metro takes, through its preset, in a context with few globals. */
function throughPreset(profile) {
  const options = {
    unstable_transformProfile: profile,
    enableBabelRuntime: false,
    disableImportExportTransform: true,
    dev: false,
  };
  const transformed = new Map();
  async function transform(filename) {
    const settings = { filename, configFile: false, compact: false, presets: [[preset, options]] };
    return { contents: (await transformAsync(await readFile(filename, 'utf8'), settings)).code };
  }
  const setup = (build) =>
    build.onLoad({ filter: /dist[\\/]node[\\/][\w-]+\.c?js$/ }, ({ path }) => {
      if (!transformed.has(path)) transformed.set(path, transform(path));
      return transformed.get(path);
    });
  return async (entry) => {
    const script = 'globalThis.outcomes = runAll(checks).then(JSON.stringify);';
    const code = await bundle(importing(entry) + script, {
      // Metro does not ask for `module`, which esbuild would by default.
      conditions: [],
      plugins: [{ name: 'babel', setup }],
    });
    const context = { setTimeout, clearTimeout, performance, AbortController, URL, atob, btoa };
    if (transformed.size === 0) throw new Error('The preset met no file of the package.');
    runInNewContext(LIKE_HERMES + code, context);
    return JSON.parse(await context.outcomes);
  };
}

const variants = (names, hostFor) => Object.fromEntries(names.map((name) => [name, hostFor(name)]));

/** For each engine, the ways in which it is run. */
export const HOSTS = {
  workerd: variants(COMPATIBILITY_DATES, inWorkerd),
  spidermonkey: {
    xpcshell: inShell(
      'spidermonkey',
      `Services.tm.spinEventLoopUntil('checks', () => hasPrinted);`,
    ),
  },
  javascriptcore: { jsc: inShell('javascriptcore') },
  quickjs: { qjs: inShell('quickjs') },
  'react-native': variants(['default', 'hermes-stable'], throughPreset),
};
