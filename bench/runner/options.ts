import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ENGINES, type EngineName } from '../harness/suite.js';
import { inProject } from './paths.js';
import type { NamedSuite } from './suites.js';

export type Options = ReturnType<typeof readOptions>;

const foldersOf = (suites: NamedSuite[]) =>
  suites.flatMap(({ folders = {} }) => Object.entries(folders));

export const usage = (suites: NamedSuite[]) => `Usage: npm run bench -- [options]

  --suite a,b     ${suites.map(({ name }) => name).join(', ')}
  --engine a,b    ${ENGINES.join(', ')} (the default is node, which runs this script)
  --library a,b   equimap, immutable, effect, …
  --against a,b   earlier commits, each run as one more library
  --keys a,b      int, word, uuid, point, pair, …
  --op a,b        get, insert, overwrite, delete, build, iterate, memory, …
  --size a,b      8, 50, 1000, 100000, …
  --rounds n      how many processes measure each cell (1)
  --time ms       how long each of a cell's five turns lasts (14)
  --flags=…       options for the engine, such as --flags=--cpu-prof
  --smoke         tiny sizes and times, to see that a suite works; nothing is saved
  --brief         print the summaries without the table of cells
  --report        measure nothing, and print the saved results
  --publish       measure nothing, and write bench/results and docs/performance.md
${foldersOf(suites)
  .map(([name, about]) => `  ${`--${name} dir`.padEnd(15)} ${about}\n`)
  .join('')}
Results merge into bench/out. A relative folder starts from the project's root.`;

function checkNames(option: string, names: string[] | undefined, known: readonly string[]) {
  const unknown = names?.find((name) => !known.includes(name));
  if (unknown === undefined) return names;
  throw new Error(`Unknown ${option} "${unknown}". Choose from ${[...new Set(known)].join(', ')}.`);
}

function toCount(option: string, text: string) {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new Error(`--${option} takes a whole number above 0, not "${text}".`);
}

function toFolder(option: string, path: string) {
  const folder = resolve(inProject(), path);
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return folder;
  throw new Error(`--${option} takes a folder, and ${folder} is not one.`);
}

const TEXTS = 'suite engine library against keys op size rounds time flags'.split(' ');
const SWITCHES = 'smoke brief report publish help'.split(' ');

export function readOptions(allSuites: NamedSuite[]) {
  const folderNames = foldersOf(allSuites).map(([name]) => name);
  const options = Object.fromEntries([
    ...[...TEXTS, ...folderNames].map((name) => [name, { type: 'string' }]),
    ...SWITCHES.map((name) => [name, { type: 'boolean' }]),
  ]);
  const values: Record<string, unknown> = parseArgs({ options }).values;
  const text = (name: string) => values[name] as string | undefined;
  const list = (name: string) => text(name)?.split(',');
  const choice = (name: string, known: readonly string[]) => checkNames(name, list(name), known);

  const chosen = choice(
    'suite',
    allSuites.map(({ name }) => name),
  );
  const suites = allSuites.filter(({ name }) => chosen?.includes(name) ?? true);
  const smoke = 'smoke' in values;
  return {
    suites,
    engines: choice('engine', ENGINES) as EngineName[] | undefined,
    libraries: choice(
      'library',
      suites.flatMap(({ libraries }) => Object.keys(libraries)),
    ),
    keys: choice(
      'keys',
      suites.flatMap(({ keys = [] }) => keys),
    ),
    against: list('against') ?? [],
    ops: list('op'),
    sizes: list('size')?.map((size) => toCount('size', size)),
    rounds: toCount('rounds', text('rounds') ?? '1'),
    pace: { turns: smoke ? 1 : 5, turnMs: toCount('time', text('time') ?? (smoke ? '1' : '14')) },
    flags: text('flags')?.split(' ') ?? [],
    folders: Object.fromEntries(
      folderNames.filter(text).map((name) => [name, toFolder(name, text(name)!)]),
    ),
    isFiltered: ['library', 'keys', 'op', 'size'].some(text),
    smoke,
    brief: 'brief' in values,
    report: 'report' in values,
    publish: 'publish' in values,
    help: 'help' in values,
  };
}
