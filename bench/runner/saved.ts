// Saved results: one file for each engine and suite, with one line for each cell.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import { dirname } from 'node:path';
import { groupBy, rowOf, type Result } from '../harness/results.js';
import type { EngineName } from '../harness/suite.js';
import type { Engine } from './engine.js';
import { inBench } from './paths.js';

export interface Saved {
  suite: string;
  engine: EngineName;
  version: string;
  machine: string;
  packages: Record<string, string>;
  /** One of the runs behind it had no filters. */
  isWhole: boolean;
  cells: Result[];
}

export const PUBLISHED = 'results';
export const WORKING = 'out/results';

export const idOf = (cell: Pick<Result, 'library' | 'keys' | 'op' | 'size'>) =>
  `${cell.library} ${cell.keys} ${cell.size} ${cell.op}`;

const read = (file: string) => JSON.parse(readFileSync(file, 'utf8'));
const fileOf = (folder: string, engine: string, suite: string) =>
  inBench(folder, engine, `${suite}.json`);

export function describe(
  suite: string,
  { name, version }: Engine,
  cells: Result[],
  isWhole: boolean,
): Saved {
  const memory = `${Math.round(os.totalmem() / 2 ** 30)} GiB`;
  const cores = `${os.availableParallelism()} cores`;
  const machine = `${os.cpus()[0].model}, ${cores}, ${memory}, ${os.type()} ${os.arch()}`;
  const packages = read(inBench('package.json')).dependencies;
  return { suite, engine: name, version, machine, packages, isWhole, cells };
}

export function load(folder: string, engine: EngineName, suite: string): Saved | undefined {
  const file = fileOf(folder, engine, suite);
  return existsSync(file) ? read(file) : undefined;
}

export function save(folder: string, { cells, ...about }: Saved) {
  const file = fileOf(folder, about.engine, about.suite);
  mkdirSync(dirname(file), { recursive: true });
  const lines = cells.map((cell) => JSON.stringify(cell)).join(',\n');
  writeFileSync(file, `${JSON.stringify(about).slice(0, -1)},"cells":[\n${lines}\n]}\n`);
}

/** New cells over the old, which stay only if the machine and the engine are the same. */
export function merge(old: Saved | undefined, fresh: Saved): Saved {
  if (old?.machine !== fresh.machine || old.version !== fresh.version) return fresh;
  // An earlier commit's cell goes with the cell that it was paired with.
  const idOfPair = (cell: Result) => idOf({ ...cell, library: cell.library.split('@')[0] });
  const replaced = new Set(fresh.cells.map(idOfPair));
  const kept = old.cells.filter((cell) => !replaced.has(idOfPair(cell)));
  return { ...fresh, isWhole: fresh.isWhole || old.isWhole, cells: [...kept, ...fresh.cells] };
}

/** A message for each row in which libraries gave different answers. */
export function disagreements(cells: Result[]): string[] {
  const answered = cells.filter(({ answer }) => answer !== undefined);
  return [...groupBy(answered, rowOf)]
    .filter(([, row]) => row.some(({ answer }) => answer !== row[0].answer))
    .map(([name, row]) => {
      const answers = row.map(({ library, answer }) => `${library} ${answer}`);
      return `answers differ in ${name}: ${answers.join(', ')}`;
    });
}
