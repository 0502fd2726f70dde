import { ENGINES, duration, lazy, ratio, time, times, type Suite } from '../../harness/index.js';
import { HASHED_PEERS, adapters, type Adapter, type HashMaps } from '../../maps/adapter.js';
import { areEqual, changesBetween } from './compare.js';

export default {
  title: 'Versions and sets',
  about:
    'Two versions of a map of 100,000 integers are ten values apart, or have had those ten changed back. A peer uses its own equality if it has one, and otherwise a scan with a lookup for each entry, which is also its `diff`.',
  engines: ENGINES,
  libraries: adapters('hashed', ['equimap', ...HASHED_PEERS]),
  keys: ['int'],

  *cells(adapter, job) {
    const maps = adapter(job.keys);
    const size = job.smoke ? 1000 : 100_000;
    const base = lazy(() => maps.from(times(size, (key) => [key, 0])));

    // A new version for each comparison, because some libraries remember an answer or a hash.
    function withTen(map: unknown, version: number, value: number) {
      const keys = times(10, (index) => ((version * 10 + index + 1) * 104_729) % size);
      return keys.reduce((next, key) => maps.set(next, key, value), map);
    }
    const changed = (version: number) => withTen(base(), version, 1);
    const restored = (version: number) => withTen(changed(version), version, 0);

    // Several in a sample, because the time of a scan depends on where the first difference falls.
    const count = 4;
    const cell = (
      op: string,
      versionOf: typeof changed,
      compare: (after: unknown) => number,
      each: number,
    ) => ({
      op,
      size,
      expected: count * each,
      measure() {
        // Lets a library that caches the hash of each subtree do so before the clock starts.
        areEqual(maps, base(), changed(0));
        return time({
          count,
          prepare: (sample) => times(count, (index) => versionOf(sample * count + index)),
          run: (versions) => versions.reduce((sum: number, after) => sum + compare(after), 0),
        });
      },
    });
    const equals = (after: unknown) => Number(areEqual(maps, base(), after));
    yield cell('diff', changed, (after) => changesBetween(maps, base(), after).length, 10);
    yield cell('equals-changed', changed, equals, 0);
    yield cell('equals-restored', restored, equals, 1);
  },

  summary(results) {
    const lead = (op: string) => ratio(results.lead(HASHED_PEERS, { op }));
    return [
      ['`diff` of versions ten values apart', duration(results.value('equimap', { op: 'diff' }))],
      ['The same, against the fastest peer', lead('diff')],
      ['`equals` of versions that differ, against the fastest peer', lead('equals-changed')],
      ['`equals` of versions that agree, against the fastest peer', lead('equals-restored')],
    ];
  },
} satisfies Suite<Adapter<HashMaps>>;
