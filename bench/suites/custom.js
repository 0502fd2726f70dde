// Eq.struct beside an Eq.custom whose functions are written by hand.
import { jobsOf } from '../job.js';
import { load } from '../libraries/index.js';
import { mapCells } from '../operations.js';

export const jobs = jobsOf(['equimap-struct', 'equimap-custom'], ['object']);

export async function* cells(job) {
  yield* mapCells(job, await load(job, 'hashed'), [1000, 100_000], ['get', 'miss']);
}
