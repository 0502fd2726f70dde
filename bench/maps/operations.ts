// The single operations on maps, which several suites share.
import { lazy, time, times, weigh, type Cell, type Job } from '../harness/index.js';
import type { Maps } from './adapter.js';
import { keySource } from './keys.js';

export const WRITES = ['insert', 'overwrite', 'delete'];

export const LOOKUPS_AND_WRITES = ['get', ...WRITES];

export const OPERATIONS = [...LOOKUPS_AND_WRITES, 'build', 'iterate'];

export const SIZES = [8, 50, 1000, 100_000];

/** A round has maps for this many entries, so that no processor learns one small map by heart. */
const ROUND = 4000;

/** Lookups or edits in a sample. */
const PROBES = 2000;

/** Enough entries to stand out from the noise of the heap. */
const WEIGHED = 40_000;

/** A prime, so that stepping by it visits every key, and in another order than they went in. */
const STRIDE = 7919;

const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

/** Key number `index` is in map number `index % count`, with the value `index % 1000`. */
function cellsAt(maps: Maps, source: (count: number) => unknown[], size: number, job: Job): Cell[] {
  const count = Math.ceil((job.smoke ? 100 : ROUND) / size);
  const stored = count * size;
  const absent = Math.min(stored, 20_000);
  const plain = lazy(() => source(stored + absent));
  const valueOf = (index: number) => index % 1000;

  const entriesOf = (map: number) =>
    times(size, (entry): [unknown, number] => {
      const index = entry * count + map;
      return [maps.key(plain()[index]), valueOf(index)];
    });
  const buildAll = () => times(count, (map) => maps.from(entriesOf(map)));
  const full = lazy(buildAll);
  // An insert fills a map up to the size. Going past it would time Immutable.js, which changes its
  // layout at the ninth entry, at its worst.
  const oneShort = () => full().map((map, index) => maps.delete(map, maps.key(plain()[index])));

  const positions = (sample: number, length: number) =>
    times(PROBES, (probe) => ((sample * PROBES + probe) * STRIDE) % length);
  /** New keys for each sample, since a library may remember the hash of an object it has seen. */
  const probesOf = (all: unknown[], first: number, length: number) => (sample: number) => {
    const indexes = positions(sample, length);
    return {
      targets: indexes.map((index) => all[index % count]),
      keys: indexes.map((index) => maps.key(plain()[first + index])),
    };
  };
  const sizeOfAll = (all: unknown[]) => total(all.map((map) => maps.size(map)));

  // Each operation has a loop of its own, so that its call site sees one function, as in a program.
  const get = () =>
    time({
      count: PROBES,
      prepare: probesOf(full(), 0, stored),
      run({ targets, keys }) {
        let sum = 0;
        for (let i = 0; i < PROBES; i++) sum += maps.get(targets[i], keys[i])!;
        return sum;
      },
    });

  const set = (prepare: ReturnType<typeof probesOf>) =>
    time({
      count: PROBES,
      prepare,
      run({ targets, keys }) {
        let edited;
        let sizes = 0;
        for (let i = 0; i < PROBES; i++) {
          edited = maps.set(targets[i], keys[i], -1);
          sizes += maps.size(edited);
        }
        return maps.get(edited, keys[PROBES - 1]) === -1 && sizes;
      },
    });

  const remove = () =>
    time({
      count: PROBES,
      prepare: probesOf(full(), 0, stored),
      run({ targets, keys }) {
        let edited;
        let sizes = 0;
        for (let i = 0; i < PROBES; i++) {
          edited = maps.delete(targets[i], keys[i]);
          sizes += maps.size(edited);
        }
        return maps.get(edited, keys[PROBES - 1]) === undefined && sizes;
      },
    });

  const build = () =>
    time({
      count: stored,
      prepare: () => times(count, entriesOf),
      run: (inputs) => sizeOfAll(inputs.map((entries) => maps.from(entries))),
    });

  const iterate = () =>
    time({ count: stored, prepare: full, run: (all) => total(all.map((map) => maps.sum(map))) });

  const copies = job.smoke ? 10 : Math.ceil(WEIGHED / stored);
  function memory() {
    plain();
    const make = () => times(copies, buildAll);
    return weigh({ make, answerOf: ([all]) => sizeOfAll(all), count: copies * stored });
  }

  const cell = (op: string, measure: Cell['measure'], expected: number) => ({
    op,
    size,
    measure,
    expected,
  });
  return [
    cell('get', get, total(positions(0, stored).map(valueOf))),
    cell('insert', () => set(probesOf(oneShort(), stored, absent)), PROBES * size),
    cell('overwrite', () => set(probesOf(full(), 0, stored)), PROBES * size),
    cell('delete', remove, PROBES * (size - 1)),
    // After the edits, so that its answer also shows that they left the maps as they were.
    cell('iterate', iterate, total(times(stored, valueOf))),
    cell('build', build, stored),
    cell('memory', memory, stored),
  ];
}

export async function* mapCells(maps: Maps, job: Job, sizes = SIZES) {
  const source = await keySource(job.keys);
  for (const size of job.smoke ? sizes.filter((size) => size <= 1000) : sizes) {
    yield* cellsAt(maps, source, size, job);
  }
}
