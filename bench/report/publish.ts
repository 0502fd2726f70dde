// Merges the working results into bench/results, and rewrites the docs from there.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { groupBy, rowOf } from '../harness/results.js';
import { ENGINES, ENGINES_OF_RECORD } from '../harness/suite.js';
import { inProject } from '../runner/paths.js';
import {
  PUBLISHED,
  WORKING,
  disagreements,
  load,
  merge,
  save,
  type Saved,
} from '../runner/saved.js';
import type { NamedSuite } from '../runner/suites.js';
import { drawChart } from './bar-chart.js';
import { CHARTS } from './charts.js';
import { lossTable } from './losses.js';
import { distinct, nameOfEngine, summaryTable } from './tables.js';

const GENERATED = /(<!-- begin (\w+) -->).*?(<!-- end \2 -->)/gs;

/** The results to publish: the working ones over those published before. */
function gather(suite: NamedSuite): Saved[] {
  return ENGINES.flatMap((engine) => {
    const published = load(PUBLISHED, engine, suite.name);
    const working = load(WORKING, engine, suite.name);
    const run = working ? merge(published, working) : published;
    if (!run) return [];
    const cells = run.cells.filter(({ library }) => library.split('@')[0] in suite.libraries);
    return { ...run, cells };
  });
}

function check({ suite, engine, cells, isWhole }: Saved) {
  const [fault] = disagreements(cells);
  if (fault) throw new Error(`Not publishing, because in ${suite} on ${engine} ${fault}`);
  const warn = (text: string) => console.error(`Warning: ${suite} on ${engine} ${text}.`);
  if (!isWhole) warn('has only been run with filters, so its means may leave out cells');
  const rows = [...groupBy(cells, rowOf).values()];
  const apart = rows.filter((row) => row.some(({ run }) => run !== row[0].run));
  if (apart.length > 0) warn(`has ${apart.length} rows whose libraries did not run side by side`);
}

/** The page describes this version alone. */
const withoutCommits = (run: Saved) => ({
  ...run,
  cells: run.cells.filter(({ library }) => !library.includes('@')),
});

function preferEnginesOfRecord(runs: Saved[]) {
  const ofRecord = runs.filter(({ engine }) => ENGINES_OF_RECORD.includes(engine));
  return ofRecord.length > 0 ? ofRecord : runs;
}

function describeSetup(runs: Saved[]) {
  const all = (read: (run: Saved) => string | string[]) => distinct(runs.flatMap(read)).join(', ');
  const dates = all(({ cells }) => cells.map(({ run }) => run.slice(0, 10)));
  const engines = all((run) => nameOfEngine(run, 'in full'));
  return `Measured on ${dates} with ${engines}, on ${all(({ machine }) => machine)}.`;
}

/** Suites with one title share a section and a table. */
function sectionsOf(suites: NamedSuite[], runs: Saved[]) {
  const measured = suites.filter(({ name }) => runs.some(({ suite }) => suite === name));
  return [...groupBy(measured, ({ title }) => title)].flatMap(([title, group]) => [
    `### ${title}`,
    group.map(({ about }) => about).join(' '),
    summaryTable(group, runs),
  ]);
}

/** Returns the Markdown that shows each chart. */
function writeCharts(all: Saved[]): Record<string, string> {
  const images: Record<string, string> = {};
  for (const [name, { suite, chartOf }] of Object.entries(CHARTS)) {
    const runs = all.filter((run) => run.suite === suite);
    if (runs.length === 0) continue;
    const chart = chartOf(runs);
    writeFileSync(inProject('docs', `bench-${name}.svg`), drawChart(chart));
    images[name] = `![${chart.title}](bench-${name}.svg)`;
  }
  return images;
}

export async function publish(suites: NamedSuite[]) {
  const gathered = suites.flatMap(gather);
  if (gathered.length === 0) throw new Error('There are no results to publish. Run a suite first.');
  gathered.forEach(check);
  for (const run of gathered) save(PUBLISHED, run);

  const runs = gathered.map(withoutCommits);
  const ofRecord = [...groupBy(runs, ({ suite }) => suite).values()].flatMap(preferEnginesOfRecord);
  const { speed, memory, operations } = writeCharts(ofRecord);
  const blocks: Record<string, (string | undefined)[]> = {
    figures: [describeSetup(runs), speed, memory, ...sectionsOf(suites, runs)],
    losses: [operations, lossTable(ofRecord)],
  };

  const filepath = inProject('docs/performance.md');
  const page = readFileSync(filepath, 'utf8').replace(GENERATED, (_, begin, name, end) =>
    [begin, ...blocks[name], end].filter(Boolean).join('\n\n'),
  );
  writeFileSync(filepath, await format(page, { ...(await resolveConfig(filepath)), filepath }));
  console.log('Wrote bench/results, docs/performance.md and its charts.');
}
