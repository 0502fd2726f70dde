// Ratios between cells. A missing cell gives NaN, which marks all that depends on it as unmeasured.
import { OPERATIONS } from '../operations.js';
import { idOf } from '../results.js';

export const geometricMean = (ratios) =>
  Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);

/** Every combination of the listed fields: `combine({ op: ['get', 'set'], size: 1000 })`. */
export const combine = (fields) =>
  Object.entries(fields).reduce(
    (cells, [field, values]) =>
      cells.flatMap((cell) => [values].flat().map((value) => ({ ...cell, [field]: value }))),
    [{}],
  );

/** The core operations at the two sizes that means are taken over. */
export const meanCells = (fields) =>
  combine({ suite: 'core', library: 'equimap', op: OPERATIONS, size: [1000, 100_000], ...fields });

/** The same for every kind of key, with object keys under both strategies. */
export const allKeyCells = (fields) => [
  ...meanCells({ keys: ['int', 'word', 'object'], ...fields }),
  ...meanCells({ keys: 'object', library: 'equimap-struct', ...fields }),
];

const PEERS = {
  collisions: ['immutable', 'effect', 'rimbu-custom', 'hamt_plus'],
  algebra: ['immutable', 'effect', 'rimbu', 'mori'],
  equals: ['fast-equals', 'dequal'],
  cache: ['lru-cache'],
  redux: ['immer-object', 'immer-map'],
  sorted: ['rimbu', 'mori'],
  ordered: ['immutable'],
};

/** The libraries that one of equimap's cells competes with. */
export function peersOf({ suite, library, keys }) {
  if (!['core', 'versions', 'workloads'].includes(suite)) return PEERS[suite] ?? [];
  if (keys === 'int' || keys === 'word') return [...PEERS.algebra, 'hamt_plus'];
  // A hand-written hash knows the fields, so it meets the strategy that is told them.
  return [...PEERS.algebra, ...(library === 'equimap' ? [] : ['hamt_plus', 'rimbu-custom'])];
}

export function ratiosIn(cells) {
  const values = new Map(cells.map((cell) => [idOf(cell), cell.value]));
  const valueOf = (cell) => values.get(idOf(cell)) ?? NaN;
  /** A cell divided by the cell that differs from it in `fields`. */
  const over = (fields) => (cell) => valueOf(cell) / valueOf({ ...cell, ...fields });
  /** How many times better a cell is than the same cell of another library. */
  const leadOver = (library) => (cell) => 1 / over({ library })(cell);
  const leadOverBest = (cell) => Math.min(...peersOf(cell).map((peer) => leadOver(peer)(cell)));
  return { valueOf, over, leadOver, leadOverBest };
}
