// The core operations on one map, shared by the core, sorted, ordered and polluted suites.
import { keySource, times } from './data.js';
import { lazy } from './job.js';
import { time, timeOnce, weigh } from './measure.js';

/** The operations that the means are taken over. */
export const OPERATIONS = ['get', 'miss', 'set', 'update', 'delete', 'iterate', 'build'];

/** Operations in a sample. */
const LOOKUPS = 5000;
const EDITS = 2000;

/** A prime, so that stepping by it visits every key, and in another order than they went in. */
const STRIDE = 7919;

const increment = (value) => value + 1;

function fixtureOf(maps, source, size) {
  const keys = lazy(() => {
    const all = source(size + Math.min(size, 50_000));
    return { stored: all.slice(0, size), absent: all.slice(size) };
  });
  const entries = () => keys().stored.map((data, index) => [maps.key(data), index % 1000]);
  // One build gives the map, its memory and a time, because a million entries take seconds.
  const built = lazy(() => {
    // Enough small maps to stand out from the noise of the heap.
    const copies = Math.ceil(100_000 / size);
    let map, build;
    const buildOne = () => {
      const input = entries();
      build = timeOnce(() => maps.size((map = maps.from(input))), size);
      return map;
    };
    keys();
    const make = () => times(copies, buildOne);
    const memory = weigh({ make, answerOf: (all) => maps.size(all[0]), count: copies * size });
    return { map, build, memory };
  });
  const probes = (pool, start, count) => {
    const data = keys()[pool];
    return times(count, (index) => maps.key(data[((start + index) * STRIDE) % data.length]));
  };
  return { entries, built, probes };
}

function timedOperations(maps, { entries, built, probes }, size) {
  const map = () => built().map;
  const lookups = (probesOf) => ({
    count: LOOKUPS,
    prepare: (sample) => ({ from: map(), keys: probesOf(sample) }),
    run({ from, keys }) {
      let sum = 0;
      for (let i = 0; i < keys.length; i++) sum += maps.get(from, keys[i]) ?? -1;
      return sum;
    },
  });

  // Each edit is made to the result of the last, in chains short enough to keep the size.
  const length = Math.min(EDITS, size / 10);
  const edits = (pool, edit) => ({
    count: EDITS,
    prepare: (sample) =>
      times(EDITS / length, (chain) => ({
        from: maps.fork(map()),
        keys: probes(pool, sample * EDITS + chain * length, length),
      })),
    run(chains) {
      let sum = 0;
      for (const { from, keys } of chains) {
        let next = from;
        for (let i = 0; i < keys.length; i++) next = edit(next, keys[i]);
        sum += maps.size(next) + (maps.get(next, keys[0]) ?? -1);
      }
      return sum;
    },
  });

  const rounds = Math.ceil(LOOKUPS / size);
  const wholeMaps = (inputOf, answerOf) => ({
    count: rounds * size,
    prepare: () => times(rounds, inputOf),
    run: (inputs) => inputs.reduce((sum, input) => sum + answerOf(input), 0),
  });

  const reused = lazy(() => probes('stored', 0, LOOKUPS));
  return {
    get: lookups((sample) => probes('stored', sample * LOOKUPS, LOOKUPS)),
    miss: lookups((sample) => probes('absent', sample * LOOKUPS, LOOKUPS)),
    set: edits('absent', (from, key) => maps.set(from, key, 1)),
    update: edits('stored', (from, key) => maps.update(from, key, increment)),
    delete: edits('stored', maps.delete),
    iterate: wholeMaps(map, maps.sum),
    'get-reused': lookups(reused),
    build: wholeMaps(entries, (input) => maps.size(maps.from(input))),
  };
}

export async function* mapCells(job, maps, sizes, ops = [...OPERATIONS, 'memory']) {
  const source = await keySource(job.keys);
  for (const size of sizes) {
    const fixture = fixtureOf(maps, source, size);
    const tasks = timedOperations(maps, fixture, size);
    const buildsOnce = size >= (job.quick ? 100_000 : 1_000_000);
    const measure = (op) => {
      const { memory, build } = fixture.built();
      if (op === 'memory') return memory;
      return op === 'build' && buildsOnce ? build : time(tasks[op], job.budget);
    };
    for (const op of ops) yield { op, size, measure: () => measure(op) };
  }
}
