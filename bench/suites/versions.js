// Two versions of a large map, ten changes apart.
import { times } from '../data.js';
import { jobsOf, lazy } from '../job.js';
import { changesBetween, mapsEqual } from '../libraries/compare.js';
import { load } from '../libraries/index.js';
import { time } from '../measure.js';

export const jobs = jobsOf(
  ['equimap', 'immutable', 'effect', 'rimbu', 'mori', 'hamt_plus'],
  ['int'],
);

export async function* cells(job) {
  const maps = await load(job, 'hashed');
  const size = job.quick ? 100_000 : 1_000_000;
  const base = lazy(() => maps.from(times(size, (key) => [key, 0])));

  // A new version for each sample, because some libraries remember an answer or a hash.
  const withTen = (map, sample, value) =>
    times(10, (index) => ((sample * 10 + index + 1) * 104_729) % size).reduce(
      (next, key) => maps.set(next, key, value),
      map,
    );
  const changed = (sample) => withTen(base(), sample, 1);
  const restored = (sample) => withTen(changed(sample), sample, 0);

  const cell = (op, versionOf, count, compare, expected) => ({
    op,
    size,
    expected,
    measure() {
      const before = base();
      // Lets a library that caches the hash of each subtree do so before the clock starts.
      mapsEqual(maps, before, changed(0));
      const prepare = (sample) => times(count, (index) => versionOf(sample * count + index));
      const run = (all) => all.reduce((sum, after) => sum + compare(maps, before, after), 0);
      return time({ prepare, run, count }, job.budget);
    },
  });
  // Eight in a sample, because the time of a scan depends on where the first difference falls.
  yield cell('equals', changed, 8, mapsEqual, 0);
  yield cell('equals-restored', restored, 1, mapsEqual, 1);
  yield cell('diff', changed, 1, (...args) => changesBetween(...args).length, 10);
}
