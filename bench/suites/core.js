import { jobsOf } from '../job.js';
import { load } from '../libraries/index.js';
import { OPERATIONS, mapCells } from '../operations.js';

export const jobs = [
  ...jobsOf(
    ['equimap', 'immutable', 'effect', 'rimbu', 'mori', 'hamt_plus', 'native'],
    ['int', 'word', 'object'],
  ),
  ...jobsOf(['equimap-struct', 'rimbu-custom'], ['object']),
];

export async function* cells(job) {
  const sizes = job.quick ? [1000, 100_000] : [1000, 100_000, 1_000_000];
  const ops = [...OPERATIONS, 'memory', ...(job.keys === 'object' ? ['get-reused'] : [])];
  yield* mapCells(job, await load(job, 'hashed'), sizes, ops);
}
