import { ENGINES, type EngineName } from './harness/suite.js';
import { print } from './report/print.js';
import { findCommit } from './runner/commits.js';
import { openEngine } from './runner/engines.js';
import { measureSuite } from './runner/measure-suite.js';
import { readOptions, usage, type Options } from './runner/options.js';
import {
  PUBLISHED,
  WORKING,
  describe,
  disagreements,
  load,
  merge,
  save,
  type Saved,
} from './runner/saved.js';
import { findSuites } from './runner/suites.js';

/** Saves after each suite, so that an interrupted run loses little. */
async function measure(options: Options, failures: string[]): Promise<Saved[]> {
  const runs = [];
  for (const name of options.engines ?? ['node' as const]) {
    const engine = await openEngine(name, options);
    try {
      for (const suite of options.suites) {
        if (!suite.engines.includes(name)) {
          console.error(`Skipping ${suite.name}, which runs on ${suite.engines.join(', ')}.`);
          continue;
        }
        const measured = await measureSuite(suite, engine, options);
        const faults = [...measured.failures, ...disagreements(measured.cells)];
        failures.push(...faults.map((fault) => `${suite.name} on ${name}: ${fault}`));
        if (measured.cells.length === 0) continue;
        const run = describe(suite.name, engine, measured.cells, !options.isFiltered);
        if (faults.length === 0 && !options.smoke)
          save(WORKING, merge(load(WORKING, name, suite.name), run));
        runs.push(run);
      }
    } finally {
      await engine.close?.();
    }
  }
  return runs;
}

function recall(options: Options): Saved[] {
  const passes = <T>(filter: T[] | undefined, value: T) => filter?.includes(value) ?? true;
  const select = (run: Saved) => ({
    ...run,
    cells: run.cells.filter(
      ({ library, keys, op, size }) =>
        passes(options.libraries, library.split('@')[0]) &&
        passes(options.keys, keys) &&
        passes(options.ops, op) &&
        passes(options.sizes, size),
    ),
  });
  const loadLatest = (engine: EngineName, suite: string) =>
    load(WORKING, engine, suite) ?? load(PUBLISHED, engine, suite) ?? [];
  return (options.engines ?? ENGINES)
    .flatMap((engine) => options.suites.flatMap(({ name }) => loadLatest(engine, name)))
    .map(select)
    .filter(({ cells }) => cells.length > 0);
}

async function main() {
  const suites = await findSuites();
  const options = readOptions(suites);
  if (options.help) return console.log(usage(suites));
  if (options.publish) return (await import('./report/publish.js')).publish(suites);

  const failures: string[] = [];
  const against = [...new Set(options.against.map(findCommit))];
  const runs = options.report ? recall(options) : await measure({ ...options, against }, failures);
  for (const suite of options.suites) {
    print(
      suite,
      runs.filter((run) => run.suite === suite.name),
      options.brief,
    );
  }
  if (failures.length > 0) throw new Error(failures.join('\n'));
  if (runs.length === 0)
    throw new Error(`No ${options.report ? 'saved ' : ''}cell matches the options.`);
}

await main().catch((error) => {
  console.error(`\n${error.message}\nSee npm run bench -- --help`);
  process.exitCode = 1;
});
