import { OPERATIONS } from '../operations.js';
import { geometricMean, meanCells, ratiosIn } from './leads.js';
import { round } from './tables.js';

const PANEL = 290;
const LABEL = 128;
const BAR = PANEL - LABEL - 52;
const ROW = 22;
const COLOURS = { ours: '#0b6bcb', other: '#9aa4b1', lost: '#d1432f' };

const NAMES = {
  equimap: 'equimap',
  'equimap-struct': 'equimap, Eq.struct',
  immutable: 'Immutable.js',
  effect: 'Effect',
  rimbu: 'Rimbu',
  'rimbu-custom': 'Rimbu, own hash',
  mori: 'mori',
  hamt_plus: 'hamt_plus',
};
const KEYS = { int: 'Integer keys', word: 'String keys', object: 'Object keys' };

const text = (x, y, content, attributes = '') =>
  `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;

/** Panels of horizontal bars side by side, on one scale that starts at zero. */
function barChart({ title, subtitle, unit, panels }) {
  const longest = Math.max(...panels.flatMap(({ bars }) => bars.map(({ value }) => value)));
  const width = PANEL * panels.length + 16;
  const height = 96 + ROW * Math.max(...panels.map(({ bars }) => bars.length));
  const drawBar = (left) => (bar, row) => {
    const [x, y] = [left + LABEL, 86 + row * ROW];
    const length = Math.round((BAR * bar.value) / longest);
    return [
      text(x - 6, y + 12, bar.label, 'text-anchor="end"'),
      `<rect x="${x}" y="${y}" width="${length}" height="16" fill="${COLOURS[bar.colour]}"/>`,
      text(x + length + 4, y + 12, round(bar.value) + unit),
    ].join('');
  };
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" role="img" font-family="sans-serif" font-size="12" fill="#1c2128">`,
    `<title>${title}</title><rect width="100%" height="100%" fill="#fff"/>`,
    text(16, 26, title, 'font-size="16" font-weight="bold"'),
    text(16, 45, subtitle, 'fill="#57606a"'),
    ...panels.flatMap(({ name, bars }, column) => [
      text(8 + column * PANEL + LABEL, 76, name, 'font-weight="bold"'),
      ...bars.map(drawBar(8 + column * PANEL)),
    ]),
    '</svg>\n',
  ].join('\n');
}

/** The charts of the core suite, as SVG by name. */
export function charts(cells) {
  const { valueOf, leadOver, leadOverBest } = ratiosIn(cells);
  const panelsOf = (barsOf) =>
    Object.entries(KEYS).map(([keys, name]) => ({
      name,
      bars: barsOf(keys).filter(({ value }) => value > 0),
    }));
  const byLibrary = (measure, direction) =>
    panelsOf((keys) =>
      Object.entries(NAMES)
        .map(([library, label]) => ({
          label: library === 'hamt_plus' && keys === 'object' ? `${label}, own hash` : label,
          value: measure({ library, keys }),
          colour: library.startsWith('equimap') ? 'ours' : 'other',
        }))
        .filter(({ value }) => !Number.isNaN(value))
        .sort((a, b) => direction * (a.value - b.value)),
    );

  return {
    speed: barChart({
      title: 'Speed of persistent maps, relative to Immutable.js',
      subtitle:
        'Geometric mean of seven operations at 1,000 and 100,000 entries. Longer is faster.',
      unit: '×',
      panels: byLibrary((which) => geometricMean(meanCells(which).map(leadOver('immutable'))), -1),
    }),
    operations: barChart({
      title: 'equimap against the fastest persistent peer in each operation',
      subtitle: 'Default strategy; geometric mean at 1,000 and 100,000 entries. Red is a loss.',
      unit: '×',
      panels: panelsOf((keys) =>
        OPERATIONS.map((op) => {
          const value = geometricMean(meanCells({ keys, op }).map(leadOverBest));
          return { label: op, value, colour: value < 1 ? 'lost' : 'ours' };
        }),
      ),
    }),
    memory: barChart({
      title: 'Retained bytes for each entry',
      subtitle: 'At 100,000 entries, with key objects and without strings. Shorter is smaller.',
      unit: ' B',
      panels: byLibrary((cell) => valueOf({ ...cell, suite: 'core', op: 'memory', size: 1e5 }), 1),
    }),
  };
}
