// The charts: speed from the mixed suite, and memory from the core suite.
import { bytes, ratio } from '../harness/format.js';
import { Results } from '../harness/results.js';
import { HASHED_PEERS } from '../maps/adapter.js';
import { PRIMITIVE_KEYS } from '../maps/keys.js';
import { MIXED_OBJECT_KEYS } from '../maps/mixed.js';
import { LOOKUPS_AND_WRITES } from '../maps/operations.js';
import type { Saved } from '../runner/saved.js';
import type { Bar, Chart, Panel } from './bar-chart.js';
import { distinct, formatSize, nameOfEngine } from './tables.js';

const NAMES = {
  equimap: 'equimap',
  'equimap-jit': 'equimap, jit',
  'equimap-struct-jit': 'equimap, jit†',
  immutable: 'Immutable.js',
  effect: 'Effect',
  hamt_plus: 'hamt_plus',
  seedtactics: 'seedtactics',
};
const NEED_A_HASH = ['hamt_plus', 'seedtactics'];
const KINDS = {
  'object keys': MIXED_OBJECT_KEYS,
  'integer and string keys': PRIMITIVE_KEYS,
};
const FOOTNOTE = '* With a hash and a comparison written by hand.';

const listOf = (items: string[]) => new Intl.ListFormat('en-GB').format(items);
const measured = (bars: Bar[]) => bars.filter(({ value }) => value > 0);

/** A panel for each group of keys, with a bar for each library, the best first. */
function byLibrary(
  run: Saved,
  best: 'most' | 'least',
  valueOf: (library: string, keys: string[]) => number,
): Panel[] {
  return Object.entries(KINDS).map(([kind, keys]) => {
    const bars = Object.entries(NAMES).map(([library, name]): Bar => ({
      label: keys === MIXED_OBJECT_KEYS && NEED_A_HASH.includes(library) ? `${name}*` : name,
      value: valueOf(library, keys),
      colour: library.startsWith('equimap') ? 'ours' : 'other',
    }));
    const sorted = measured(bars).sort((a, b) =>
      best === 'most' ? b.value - a.value : a.value - b.value,
    );
    return { name: `${nameOfEngine(run)}, ${kind}`, bars: sorted };
  });
}

const sizesIn = (runs: Saved[]) =>
  distinct(runs.flatMap(({ cells }) => cells.map(({ size }) => size))).sort((a, b) => a - b);

/** A row of panels for each run. */
const rowsOf = (runs: Saved[], panelsOf: (run: Saved, results: Results) => Panel[]) =>
  runs.map((run) => panelsOf(run, new Results(run.cells)));

function speed(runs: Saved[]): Chart {
  const sizes = listOf(sizesIn(runs).map(formatSize));
  return {
    title: 'Speed of persistent maps in a mixed program, relative to Immutable.js',
    subtitles: [
      `Geometric mean of ${listOf(LOOKUPS_AND_WRITES)} at ${sizes} entries. Longer is faster.`,
      `jit: after enableJit(). † With Eq.struct or Eq.tuple. ${FOOTNOTE}`,
    ],
    rows: rowsOf(runs, (run, results) =>
      byLibrary(run, 'most', (library, keys) =>
        results.lead('immutable', { keys, op: LOOKUPS_AND_WRITES }, library),
      ),
    ),
    scale: 'column',
    labelWidth: 96,
    format: ratio,
  };
}

function operations(runs: Saved[]): Chart {
  const variants = {
    primitives: ['equimap', PRIMITIVE_KEYS],
    objects: ['equimap', MIXED_OBJECT_KEYS],
    'objects, jit': ['equimap-jit', MIXED_OBJECT_KEYS],
    'struct, jit': ['equimap-struct-jit', MIXED_OBJECT_KEYS],
  } as const;
  return {
    title: 'equimap against the fastest of four peers in each cell of the mixed program',
    subtitles: [
      'Geometric mean over sizes and keys, with hand-written hashes for two of the peers. Red is a loss.',
    ],
    rows: rowsOf(runs, (run, results) =>
      Object.entries(variants).map(([name, [library, keys]]) => ({
        name: `${nameOfEngine(run)}, ${name}`,
        bars: measured(
          LOOKUPS_AND_WRITES.map((op) => {
            const value = results.lead(HASHED_PEERS, { op, keys }, library);
            return { label: op, value, colour: value < 1 ? 'lost' : 'ours' };
          }),
        ),
      })),
    ),
    scale: 'chart',
    labelWidth: 68,
    format: ratio,
  };
}

function memory(runs: Saved[]): Chart {
  const size = sizesIn(runs).filter((size) => size >= 1000);
  return {
    title: 'Memory for each entry',
    subtitles: [
      `Geometric mean at ${listOf(size.map(formatSize))} entries, with key objects and without strings.`,
      `Shorter is smaller. ${FOOTNOTE}`,
    ],
    rows: rowsOf(runs, (run, results) =>
      byLibrary(run, 'least', (library, keys) =>
        results.value(library, { keys, op: 'memory', size }),
      ),
    ),
    scale: 'chart',
    labelWidth: 96,
    format: bytes,
  };
}

/** Each chart by its name, with the suite that it is drawn from. */
export const CHARTS = {
  speed: { suite: 'mixed', chartOf: speed },
  operations: { suite: 'mixed', chartOf: operations },
  memory: { suite: 'core', chartOf: memory },
};
