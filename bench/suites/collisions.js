// Keys that all have one hash. mori is left out because it takes no hash function.
import { times } from '../data.js';
import { jobsOf, lazy } from '../job.js';
import { load } from '../libraries/index.js';
import { time } from '../measure.js';
import { calls } from '../shapes.js';

export const jobs = jobsOf(
  ['equimap-custom', 'immutable', 'effect', 'rimbu-custom', 'hamt_plus'],
  ['colliding'],
);

const size = 50_000;
const PROBES = 100;

export async function* cells(job) {
  const maps = await load(job, 'hashed');
  const keyOf = (id) => maps.key({ id });

  // A list of collisions takes quadratic time to fill, so filling stops at a deadline.
  const filled = lazy(() => {
    const deadline = performance.now() + 30 * job.budget + 500;
    let map = maps.from([]);
    let count = 0;
    while (count < size && performance.now() < deadline) map = maps.set(map, keyOf(count++), 1);
    return { map, count, note: count < size ? `stopped at ${count} keys` : undefined };
  });
  const storedId = (index) => Math.floor(((index + 0.5) * filled().count) / PROBES);

  const operations = {
    get: [storedId, (map, key) => maps.get(map, key)],
    set: [(index) => size + index, (map, key) => maps.size(maps.set(map, key, 1)) - maps.size(map)],
    delete: [storedId, (map, key) => maps.size(map) - maps.size(maps.delete(map, key))],
  };

  for (const [op, [idOf, apply]] of Object.entries(operations)) {
    const prepare = () => times(PROBES, (index) => keyOf(idOf(index)));
    const run = (keys) => keys.reduce((sum, key) => sum + apply(filled().map, key), 0);
    const timed = () => ({
      note: filled().note,
      ...time({ prepare, run, count: PROBES }, job.budget),
    });
    yield { op, size, measure: timed, expected: PROBES };

    const callsFor = (key) => {
      calls.count = 0;
      apply(filled().map, key);
      return calls.count;
    };
    const counted = () => ({
      note: filled().note,
      value: Math.max(...prepare().map(callsFor)),
      unit: 'calls',
    });
    yield { op: `${op}-calls`, size, measure: counted };
  }
}
