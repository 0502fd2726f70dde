// Set algebra on two sets that were built apart and have half of their members in common.
import { keySource } from '../data.js';
import { jobsOf, lazy } from '../job.js';
import { load } from '../libraries/index.js';
import { time } from '../measure.js';

export const jobs = jobsOf(['equimap', 'immutable', 'effect', 'rimbu', 'mori'], ['int', 'object']);

const size = 100_000;
const RESULT_SIZES = { union: 1.5 * size, intersection: size / 2, difference: size / 2 };

export async function* cells(job) {
  const sets = await load(job, 'set');
  const data = (await keySource(job.keys))(1.5 * size);
  const setOf = (items) => sets.from(items.map((item) => sets.key(item)));
  const operands = lazy(() => [setOf(data.slice(0, size)), setOf(data.slice(-size))]);

  for (const [op, expected] of Object.entries(RESULT_SIZES)) {
    const measure = () => {
      const [a, b] = operands();
      return time({ run: () => sets.size(sets[op](a, b)) }, job.budget);
    };
    yield { op, size, measure, expected };
  }
}
