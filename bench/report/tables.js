import { groupBy, rowOf } from '../results.js';
import { allKeyCells, geometricMean, meanCells, peersOf, ratiosIn } from './leads.js';
import { targets } from './targets.js';

const SCALES = {
  ns: ['ns', 'µs', 'ms', 's'],
  B: ['B', 'kB', 'MB'],
};

export const round = (value) => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
const whole = (value) => value.toLocaleString('en-US');
const ratio = (value) => (Number.isFinite(value) ? `${round(value)}×` : '');
const isOurs = ({ library }) => library.startsWith('equimap');

function figure({ value, unit, spread, samples, note }) {
  const scale = SCALES[unit] ?? [];
  const step = scale.findLastIndex((_, power) => power === 0 || value >= 1000 ** power);
  return [
    step < 0 ? whole(value) : `${round(value / 1000 ** step)} ${scale[step]}`,
    spread !== undefined && `±${Math.round(spread * 100)}%`,
    samples === 1 && '(1 run)',
    note && `(${note})`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** A Markdown table, padded so that it also reads in a terminal. */
function table(header, rows) {
  const widths = header.map((_, i) => Math.max(3, ...[header, ...rows].map((r) => r[i].length)));
  const line = (row) => `| ${row.map((text, i) => text.padEnd(widths[i])).join(' | ')} |`;
  return [header, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}

export function suiteTable(all, suite) {
  const cells = all.filter((cell) => cell.suite === suite);
  if (cells.length === 0) return 'Not measured.';
  const { leadOverBest } = ratiosIn(cells);
  const libraries = [...new Set([...cells.filter(isOurs), ...cells].map((cell) => cell.library))];
  const hasPeers = peersOf(cells[0]).length > 0;
  const rows = [...groupBy(cells, rowOf).values()]
    .sort(([a], [b]) => a.keys.localeCompare(b.keys) || a.size - b.size)
    .map((row) => {
      const columns = libraries.map((name) => row.find(({ library }) => library === name));
      const leads = columns.filter((cell) => cell && isOurs(cell)).map(leadOverBest);
      return [
        ...[row[0].keys, whole(row[0].size), row[0].op],
        ...(hasPeers ? [leads.map(ratio).filter(Boolean).join(', ')] : []),
        ...columns.map((cell) => (cell ? figure(cell) : '')),
      ];
    });
  return table(['keys', 'size', 'operation', ...(hasPeers ? ['lead'] : []), ...libraries], rows);
}

/** Every cell in which a peer is faster or smaller, the worst first. */
export function lostTable(cells) {
  const { leadOver } = ratiosIn(cells);
  const losses = cells.filter(isOurs).flatMap((cell) =>
    peersOf(cell)
      .map((peer) => ({ ...cell, peer, lead: leadOver(peer)(cell) }))
      .filter(({ lead }) => lead < 1)
      .sort((a, b) => a.lead - b.lead)
      .slice(0, 1),
  );
  if (losses.length === 0) return 'None among the cells measured.';
  return table(
    ['suite', 'library', 'keys', 'size', 'operation', 'best peer', 'lead'],
    losses
      .sort((a, b) => a.lead - b.lead)
      .map((c) => [c.suite, c.library, c.keys, whole(c.size), c.op, c.peer, ratio(c.lead)]),
  );
}

export function targetTable(cells) {
  return table(
    ['measure', 'target', 'result', 'verdict'],
    targets(cells).map(({ name, goal, value, unit, met }) =>
      Number.isNaN(value)
        ? [name, goal, '', 'not measured']
        : [name, goal, round(value) + unit, met ? 'met' : '**missed**'],
    ),
  );
}

const OVER_IMMUTABLE = ['over Immutable.js, primitive keys', 'object keys'];

/** The means that go under those two headings. */
function overImmutable(cells, where) {
  const lead = ratiosIn(cells).leadOver('immutable');
  return [['int', 'word'], 'object'].map((keys) =>
    geometricMean(meanCells({ ...where, keys }).map(lead)),
  );
}

/** How far ahead of Immutable.js the library and the bare map are. */
export function ceilingTable(cells) {
  const rows = ['equimap', 'bare'].map((library) => [
    library,
    ...overImmutable(cells, { suite: 'ceiling', library }).map(ratio),
  ]);
  return table(['map', ...OVER_IMMUTABLE], rows);
}

/** The headline means of several runs, given as `[name, results]`. */
export function engineTable(runs) {
  if (runs.length === 0) return 'Not measured.';
  const rows = runs.map(([name, { engine, cells }]) => {
    const leads = allKeyCells().map(ratiosIn(cells).leadOverBest);
    return [
      ...[name, engine.match(/\d[\d.]+/)[0]],
      ...[...overImmutable(cells), geometricMean(leads)].map(ratio),
      leads.some(Number.isNaN)
        ? ''
        : `${leads.filter((lead) => lead < 1).length} of ${leads.length}`,
    ];
  });
  const means = [...OVER_IMMUTABLE, 'over the fastest peer'];
  return table(['engine', 'version', ...means, 'cells lost'], rows);
}
