import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** `args` go before the name of a script. */
const ENGINES = {
  node24: { programs: ['node24', 'node'], version: /^v24\./, args: ['--expose-gc'] },
  bun: { programs: ['bun'], args: ['--bun'] },
  deno: { programs: ['deno'], args: ['run', '--allow-all', '--v8-flags=--expose-gc'] },
  chromium: { programs: ['chromium', 'chromium-browser', 'google-chrome'] },
};

export const engineNames = Object.keys(ENGINES);

// Deno would otherwise ask the network for a newer version of itself.
process.env.DENO_NO_UPDATE_CHECK = '1';

const versionOf = (path) =>
  execFileSync(path, ['--version'], { encoding: 'utf8', stdio: 'pipe' }).split('\n')[0].trim();

/** Finds an engine by its setting, such as EQUIMAP_BUN=/path/to/bun, or else on PATH. */
export function findEngine(name) {
  if (!Object.hasOwn(ENGINES, name)) {
    throw new Error(`Unknown engine "${name}". Choose from ${engineNames.join(', ')}.`);
  }
  const { programs, version = /./, args } = ENGINES[name];
  const setting = `EQUIMAP_${name.toUpperCase()}`;
  const suffix = process.platform === 'win32' ? '.exe' : '';
  const folders = process.env.PATH.split(delimiter);
  const candidates = process.env[setting]
    ? [process.env[setting]]
    : programs.flatMap((program) => folders.map((folder) => join(folder, program + suffix)));
  const path = candidates.find((file) => existsSync(file) && version.test(versionOf(file)));
  if (!path) throw new Error(`Found no ${name}. Put it on PATH, or set ${setting} to its program.`);
  return { name, path, args, version: versionOf(path) };
}
