// The charts of the core suite.
import { bytes, ratio } from '../harness/format.js';
import { Results } from '../harness/results.js';
import { HASHED_PEERS } from '../maps/adapter.js';
import { OBJECT_KEYS, PRIMITIVE_KEYS } from '../maps/keys.js';
import { OPERATIONS } from '../maps/operations.js';
import type { Saved } from '../runner/saved.js';
import type { Bar, Chart, Panel } from './bar-chart.js';
import { distinct, formatSize, nameOfEngine } from './tables.js';

const NAMES = {
  equimap: 'equimap',
  immutable: 'Immutable.js',
  effect: 'Effect',
  hamt_plus: 'hamt_plus',
  seedtactics: 'seedtactics',
};
const NEED_A_HASH = ['hamt_plus', 'seedtactics'];
const KINDS = {
  'integer and string keys': PRIMITIVE_KEYS,
  '{ x, y } and [x, y] keys': OBJECT_KEYS,
};
const FOOTNOTE = '* With a hash and a comparison written by hand for the key.';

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
      label: keys === OBJECT_KEYS && NEED_A_HASH.includes(library) ? `${name}*` : name,
      value: valueOf(library, keys),
      colour: library === 'equimap' ? 'ours' : 'other',
    }));
    const sorted = measured(bars).sort((a, b) =>
      best === 'most' ? b.value - a.value : a.value - b.value,
    );
    return { name: `${nameOfEngine(run)}, ${kind}`, bars: sorted };
  });
}

/** The charts by name, with a row of panels for each run. */
export function chartsOf(runs: Saved[]): Record<string, Chart> {
  const sizes = distinct(runs.flatMap(({ cells }) => cells.map(({ size }) => size))).sort(
    (a, b) => a - b,
  );
  const largeSizes = sizes.filter((size) => size >= 1000);
  const rowsOf = (panelsOf: (run: Saved, results: Results) => Panel[]) =>
    runs.map((run) => panelsOf(run, new Results(run.cells)));

  const speed: Chart = {
    title: 'Speed of persistent maps, relative to Immutable.js',
    subtitles: [
      `Geometric mean of ${listOf(OPERATIONS)} at ${listOf(sizes.map(formatSize))} entries.`,
      `Longer is faster. ${FOOTNOTE}`,
    ],
    rows: rowsOf((run, results) =>
      byLibrary(run, 'most', (library, keys) =>
        results.lead('immutable', { keys, op: OPERATIONS }, library),
      ),
    ),
    scale: 'column',
    labelWidth: 96,
    format: ratio,
  };

  const operations: Chart = {
    title: 'equimap against the fastest of four peers in each cell',
    subtitles: [
      'Geometric mean over all kinds of key, with hand-written hashes for two of the peers. Red is a loss.',
    ],
    rows: rowsOf((run, results) =>
      sizes.map((size) => ({
        name: `${nameOfEngine(run)}, size ${formatSize(size)}`,
        bars: measured(
          OPERATIONS.map((op) => {
            const value = results.lead(HASHED_PEERS, { op, size });
            return { label: op, value, colour: value < 1 ? 'lost' : 'ours' };
          }),
        ),
      })),
    ),
    scale: 'chart',
    labelWidth: 68,
    format: ratio,
  };

  const memory: Chart = {
    title: 'Memory for each entry',
    subtitles: [
      `Geometric mean at ${listOf(largeSizes.map(formatSize))} entries, with key objects and without strings.`,
      `Shorter is smaller. ${FOOTNOTE}`,
    ],
    rows: rowsOf((run, results) =>
      byLibrary(run, 'least', (library, keys) =>
        results.value(library, { keys, op: 'memory', size: largeSizes }),
      ),
    ),
    scale: 'chart',
    labelWidth: 96,
    format: bytes,
  };
  return { speed, operations, memory };
}
