// The core cells, beside a bare map that shows how much more tuning could gain.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { jobsOf } from '../job.js';
import { load } from '../libraries/index.js';
import { OPERATIONS, mapCells } from '../operations.js';
import { shapes } from '../shapes.js';

export const jobs = jobsOf(['equimap', 'bare', 'immutable'], ['int', 'word', 'object']);

/** Linked into one scope, as the library is: calls between modules would cost it a third. */
async function loadBare(keys) {
  const rollup = createRequire(import.meta.url).resolve('rollup/dist/bin/rollup');
  const source = fileURLToPath(new URL('../bare/map.js', import.meta.url));
  const code = execFileSync(process.execPath, [rollup, source, '--silent'], { encoding: 'utf8' });
  const { operationsFor } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const same = (value) => value;
  return { key: shapes[keys]?.copy ?? same, fork: same, ...operationsFor(keys) };
}

export async function* cells(job) {
  const maps = await (job.library === 'bare' ? loadBare(job.keys) : load(job, 'hashed'));
  yield* mapCells(job, maps, [1000, 100_000], OPERATIONS);
}
