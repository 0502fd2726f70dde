// Saved results: `{ machine, versions, date, cells }`, one file for each engine and mode.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import os from 'node:os';

const read = (file) => JSON.parse(readFileSync(file, 'utf8'));
const here = (path) => new URL(path, import.meta.url);

/** The same for the cells of all libraries that do the same work. */
export const rowOf = ({ suite, keys, op, size }) => [suite, keys, size, op].join(' ');
export const idOf = (cell) => `${rowOf(cell)} ${cell.library}`;

export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}

export function describeRun(engine) {
  const cpus = os.cpus();
  const gibibytes = Math.round(os.totalmem() / 2 ** 30);
  const packages = Object.keys(read(here('package.json')).dependencies);
  const versionOf = (name) => read(here(`node_modules/${name}/package.json`)).version;
  return {
    machine: `${cpus[0].model}, ${os.availableParallelism()} cores, ${gibibytes} GiB, ${os.type()} ${os.arch()}`,
    engine: engine.path === process.execPath ? `Node ${engine.version}` : engine.version,
    versions: Object.fromEntries(packages.map((name) => [name, versionOf(name)])),
    date: new Date().toISOString().slice(0, 10),
  };
}

export function loadResults(path) {
  return existsSync(here(path)) ? read(here(path)) : undefined;
}

export function saveResults(path, { cells, ...about }) {
  mkdirSync(new URL('.', here(path)), { recursive: true });
  const lines = cells.map((cell) => JSON.stringify(cell)).join(',\n');
  writeFileSync(here(path), `${JSON.stringify(about).slice(0, -1)},"cells":[\n${lines}\n]}\n`);
}

/** The rows in which libraries gave different answers. */
export function disagreements(cells) {
  return [...groupBy(cells, rowOf)]
    .filter(([, row]) => row.some(({ answer }) => answer !== row[0].answer))
    .map(([name, row]) => `${name}: ${row.map((c) => `${c.library} ${c.answer}`).join(', ')}`);
}
