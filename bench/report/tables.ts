import { ratio, withUnit } from '../harness/format.js';
import { Results, groupBy, rowOf, type Result, type Where } from '../harness/results.js';
import { ENGINES } from '../harness/suite.js';
import type { Saved } from '../runner/saved.js';
import type { NamedSuite } from '../runner/suites.js';

type Line = (string | undefined)[];

export const distinct = <T>(items: T[]) => [...new Set(items)];

export const formatSize = (size: number) => size.toLocaleString('en-US');

const ENGINE_NAMES = {
  node24: 'Node',
  chromium: 'Chromium',
  node: 'Node',
  bun: 'Bun',
  deno: 'Deno',
};

/** Such as "Node 24", or in full "Node 24.1.0". */
export function nameOfEngine({ engine, version }: Saved, form?: 'in full') {
  const [full, major] = version.match(/(\d+)[.\d]*/)!;
  return `${ENGINE_NAMES[engine]} ${form ? full : major}`;
}

/** A Markdown table that also lines up in a terminal. Its first `labels` columns go left. */
export function table(head: string[], lines: Line[], labels = 1) {
  const rows = [head, ...lines].map((line) => line.map((text) => text ?? ''));
  const widths = head.map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const rule = widths.map((width, column) => (column < labels ? '-' : ':').padStart(width, '-'));
  const pad = (text: string, column: number) =>
    column < labels ? text.padEnd(widths[column]) : text.padStart(widths[column]);
  return [rows[0], rule, ...rows.slice(1)]
    .map((row) => `| ${row.map(pad).join(' | ')} |`)
    .join('\n');
}

/** The suites' own summaries in one table, with a column for each engine. */
export function summaryTable(suites: NamedSuite[], all: Saved[]) {
  const runs = all.filter((run) => suites.some(({ name }) => name === run.suite));
  const heads = ENGINES.flatMap((name) => runs.find(({ engine }) => engine === name) ?? []);
  const lines = suites.flatMap((suite) => {
    const columns = heads.map(({ engine }) => {
      const run = runs.find((run) => run.suite === suite.name && run.engine === engine);
      return new Map(run && suite.summary(new Results(run.cells)));
    });
    return distinct(columns.flatMap((column) => [...column.keys()]))
      .map((label) => [label, ...columns.map((column) => column.get(label))])
      .filter(([, ...figures]) => figures.some(Boolean));
  });
  return lines.length > 0 ? table(['', ...heads.map((run) => nameOfEngine(run))], lines) : '';
}

export function cellTable(cells: Result[]) {
  const libraries = distinct(cells.map(({ library }) => library));
  const show = (cell?: Result) =>
    cell && withUnit(cell.value, cell.unit) + (cell.note ? ` (${cell.note})` : '');
  const lines = [...groupBy(cells, rowOf).values()].map((row) => [
    row[0].keys,
    row[0].op,
    formatSize(row[0].size),
    ...libraries.map((name) => show(row.find(({ library }) => library === name))),
  ]);
  return table(['keys', 'op', 'size', ...libraries], lines, 2);
}

/** The lead of `library` over the best of `peers`, by operation and by size or kind of key. */
export function leadTable(cells: Result[], peers: string[], library: string) {
  const results = new Results(cells);
  const ours = cells.filter((cell) => cell.library === library);
  const kinds = distinct(ours.map(({ keys }) => keys));
  const columns: [string, Where][] = [
    ...distinct(ours.map(({ size }) => size)).map((size) => [formatSize(size), { size }]),
    ...(kinds.length > 1 ? kinds.map((keys) => [keys, { keys }]) : []),
    ['all', {}],
  ] as [string, Where][];
  const lineOf = (label: string, where: Where) => [
    label,
    ...columns.map(([, column]) => ratio(results.lead(peers, { ...where, ...column }, library))),
  ];
  const lines = distinct(ours.map(({ op }) => op)).map((op) => lineOf(op, { op }));
  return table(
    ['', ...columns.map(([name]) => name)],
    [...lines, lineOf('all times', { unit: 'ns' })],
  );
}
