import { readdirSync } from 'node:fs';
import { parse } from 'node:path';
import { parseArgs } from 'node:util';
import { engineOf, launchInTurns } from './launch.js';
import { publish } from './report/publish.js';
import { lostTable, suiteTable, targetTable } from './report/tables.js';
import { describeRun, disagreements, groupBy, idOf, loadResults, saveResults } from './results.js';

const SUITES = readdirSync(new URL('suites', import.meta.url)).map((file) => parse(file).name);

/** How often each process measures a cell. */
const TURNS = 3;

const USAGE = `Usage: npm run bench -- [options]

  --suite a,b     ${SUITES.join(', ')}
  --library a,b   equimap, immutable, effect, …; a name also selects its variants
  --keys a,b      int, word, object, …
  --op a,b        get, miss, set, update, delete, build, iterate, memory, …
  --size a,b      1000, 100000, 1000000, …
  --quick         shorter timings, at most 100,000 entries, and only core unless --suite is given
  --time ms       how long to time a cell in each of its turns
  --rounds n      how many processes measure each cell; the best counts (3, or 1 with --quick)
  --engine name   node (this one), node24, bun, deno or chromium (core only)
  --flags=…       options for the engine, such as --flags=--cpu-prof
  --report        measure nothing, and print the saved results
  --publish       measure nothing, and rewrite docs/performance.md from the saved results

Results merge into bench/out. A run with no options also publishes them.`;

function readOptions() {
  const strings = ['suite', 'library', 'keys', 'op', 'size', 'time', 'rounds', 'engine', 'flags'];
  const options = Object.fromEntries([
    ...strings.map((name) => [name, { type: 'string' }]),
    ...['quick', 'report', 'publish', 'help'].map((name) => [name, { type: 'boolean' }]),
  ]);
  return parseArgs({ options }).values;
}

/** A heat is the jobs whose figures are compared: those of one suite and kind of key. */
const nameOfHeat = ({ suite, keys }) => `${suite} ${keys}`;

async function planHeats(options, engine) {
  const { quick, time = quick ? 15 : 40, rounds = quick ? 1 : 3 } = options;
  const inBrowser = engine.name === 'chromium';
  const suites = options.suite?.split(',') ?? (quick || inBrowser ? ['core'] : SUITES);
  const unknown = suites.find((suite) => !SUITES.includes(suite));
  if (unknown) throw new Error(`Unknown suite "${unknown}". Choose from ${SUITES.join(', ')}.`);
  if (inBrowser && suites.join() !== 'core') throw new Error('Chromium runs only the core suite.');
  if (!(time > 0)) throw new Error(`--time takes a number of milliseconds, not "${time}".`);
  if (!/^[1-9]\d*$/.test(rounds)) throw new Error(`--rounds takes a count, not "${rounds}".`);

  const selects = (filter, ...names) => filter?.split(',').some((n) => names.includes(n)) ?? true;
  const [ops, sizes] = [options.op?.split(','), options.size?.split(',')];
  const jobs = [];
  for (const suite of suites) {
    for (const { library, keys } of (await import(`./suites/${suite}.js`)).jobs) {
      if (!selects(options.library, library, library.split('-')[0])) continue;
      if (!selects(options.keys, keys)) continue;
      jobs.push({ suite, library, keys, ops, sizes, quick, budget: Number(time), turns: TURNS });
    }
  }
  const heats = [...groupBy(jobs, nameOfHeat).values()];
  return Array.from({ length: rounds }, () => heats).flat();
}

/** Runs the heats, and saves after each so that an interrupted run loses little. */
async function measure(heats, engine, flags, file) {
  const about = describeRun(engine);
  const saved = loadResults(file);
  if (saved && (saved.machine !== about.machine || saved.engine !== about.engine)) {
    throw new Error(`bench/${file} is from another machine or engine version. Delete it first.`);
  }
  const cells = new Map(saved?.cells.map((cell) => [idOf(cell), cell]));
  const failures = [];
  const measured = new Set();
  const record = (cell) => {
    const id = idOf(cell);
    if (!measured.has(id) || cell.value < cells.get(id).value) cells.set(id, cell);
    measured.add(id);
  };
  for (const [index, jobs] of heats.entries()) {
    const began = performance.now();
    process.stderr.write(`[${index + 1}/${heats.length}] ${nameOfHeat(jobs[0])}`);
    failures.push(...(await launchInTurns(engine, flags, jobs, record)));
    console.error(` ${((performance.now() - began) / 1000).toFixed(1)} s`);
    saveResults(file, { ...about, cells: [...cells.values()] });
  }
  if (measured.size === 0 && failures.length === 0) throw new Error('No cell matches the filters.');
  return failures;
}

function print({ cells }, jobs, { op, size }) {
  const passes = (filter, value) => filter?.split(',').includes(String(value)) ?? true;
  const shown = cells.filter(
    (cell) =>
      jobs.some((job) => job.suite === cell.suite && job.keys === cell.keys) &&
      passes(op, cell.op) &&
      passes(size, cell.size),
  );
  for (const suite of new Set(shown.map((cell) => cell.suite))) {
    console.log(`\n${suite}\n\n${suiteTable(shown, suite)}`);
  }
  console.log(`\nCells lost\n\n${lostTable(shown)}`);
  console.log(`\nTargets, from all saved results\n\n${targetTable(cells)}`);
}

async function main() {
  const options = readOptions();
  if (options.help) return console.log(USAGE);
  if (options.publish) return publish();

  const engine = engineOf(options.engine ?? 'node');
  const file = `out/${engine.name}${options.quick ? '-quick' : ''}.json`;
  const heats = await planHeats(options, engine);
  const flags = options.flags?.split(' ') ?? [];
  const failures = options.report ? [] : await measure(heats, engine, flags, file);

  const results = loadResults(file);
  if (!results) throw new Error(`There is no bench/${file} yet. Run without --report first.`);
  print(results, heats.flat(), options);
  console.log(`\nResults are in bench/${file}`);
  failures.push(...disagreements(results.cells).map((row) => `Answers differ in ${row}`));
  if (failures.length > 0) throw new Error(failures.join('\n'));
  if (Object.keys(options).length === 0) await publish();
}

await main().catch((error) => {
  console.error(`\n${error.message}\nSee npm run bench -- --help`);
  process.exitCode = 1;
});
