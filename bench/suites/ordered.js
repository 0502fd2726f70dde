import { jobsOf } from '../job.js';
import { load } from '../libraries/index.js';
import { mapCells } from '../operations.js';

export const jobs = [
  ...jobsOf(['equimap', 'immutable'], ['int', 'word', 'object']),
  ...jobsOf(['equimap-struct'], ['object']),
];

export async function* cells(job) {
  yield* mapCells(job, await load(job, 'ordered'), [1000, 100_000]);
}
