import { jobsOf } from '../job.js';
import { load } from '../libraries/index.js';
import { mapCells } from '../operations.js';

export const jobs = [
  ...jobsOf(['equimap', 'rimbu', 'mori'], ['int', 'word', 'object']),
  ...jobsOf(['equimap-struct'], ['object']),
];

export async function* cells(job) {
  yield* mapCells(job, await load(job, 'sorted'), [1000, 100_000]);
}
