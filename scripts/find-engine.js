import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const apt = (name) => `sudo apt-get install ${name}`;
const conda = (name) => `micromamba install -c conda-forge ${name}`;

/** `args` go before the name of a script, and `versionArgs` make the program print what it is. */
const ENGINES = {
  node24: {
    programs: ['node24', 'node'],
    version: /^v24\./,
    args: ['--expose-gc'],
    install: conda('nodejs=24'),
  },
  bun: { programs: ['bun'], args: ['--bun'], install: 'npm install --global bun' },
  deno: {
    programs: ['deno'],
    args: ['run', '--allow-all', '--v8-flags=--expose-gc'],
    install: 'npm install --global deno',
  },
  chromium: {
    programs: ['chromium', 'chromium-browser', 'google-chrome'],
    install: apt('chromium'),
  },
  // Firefox's own shell, which starts no browser. Debian 12's js102 is older than ES2023.
  spidermonkey: {
    programs: ['firefox-esr', 'firefox'],
    args: ['-xpcshell'],
    install: apt('firefox-esr'),
  },
  javascriptcore: {
    programs: ['jsc'],
    args: [],
    versionArgs: ['-e', 'print("jsc")'],
    install: apt('libjavascriptcoregtk-4.0-bin'),
  },
  quickjs: { programs: ['qjs'], args: [], versionArgs: ['--help'], install: conda('quickjs') },
};

/** Whether an engine is a program to be found, and not one that comes with an npm package. */
export const hasProgram = (name) => Object.hasOwn(ENGINES, name);

// Deno would otherwise ask the network for a newer version of itself.
process.env.DENO_NO_UPDATE_CHECK = '1';

/** The programs of these names on PATH, in order of preference. */
export function onPath(...programs) {
  const suffix = process.platform === 'win32' ? '.exe' : '';
  const folders = process.env.PATH.split(delimiter);
  return programs
    .flatMap((program) => folders.map((folder) => join(folder, program + suffix)))
    .filter((file) => existsSync(file));
}

/** Finds an engine by its setting, such as EQUIMAP_BUN=/path/to/bun, or else on PATH. */
export function findEngine(name) {
  if (!hasProgram(name)) {
    throw new Error(`Unknown engine "${name}". Choose from ${Object.keys(ENGINES).join(', ')}.`);
  }
  const { programs, version = /./, versionArgs = ['--version'], args, install } = ENGINES[name];
  const setting = `EQUIMAP_${name.toUpperCase()}`;
  for (const path of process.env[setting] ? [process.env[setting]] : onPath(...programs)) {
    const { stdout } = spawnSync(path, versionArgs, { encoding: 'utf8' });
    const found = stdout?.split('\n')[0].trim() ?? '';
    if (version.test(found)) return { name, path, args, version: found };
  }
  throw new Error(
    `Found no ${name}. Install it with \`${install}\`, or set ${setting} to its program.`,
  );
}
