import type { BuildFailure } from 'esbuild';
import { groupBy, type Result } from '../harness/results.js';
import type { Job } from '../harness/protocol.js';
import { bundle } from './bundle.js';
import type { Engine } from './engine.js';
import type { Options } from './options.js';
import { idOf } from './saved.js';
import type { NamedSuite } from './suites.js';

type Turn = Omit<Result, 'spread' | 'run'>;

interface BundledJob {
  job: Job;
  file: string;
}

const run = new Date().toISOString().slice(0, 19);

/** A job for each library that the options select, with `keys` still to be filled in. */
async function bundleJobs(suite: NamedSuite, engine: Engine, options: Options) {
  const { smoke, folders, ops, sizes, pace } = options;
  const { against = ['equimap'] } = suite;
  const bundled: BundledJob[] = [];
  for (const name of Object.keys(suite.libraries)) {
    if (options.libraries?.includes(name) === false) continue;
    for (const commit of [undefined, ...(against.includes(name) ? options.against : [])]) {
      const library = commit ? `${name}@${commit}` : name;
      const job = { library, keys: '', commit, smoke, folders, ops, sizes, pace };
      try {
        bundled.push({ job, file: await bundle(suite, job, engine.name) });
      } catch (error) {
        // An earlier commit may lack what the suite measures.
        const reason = (error as BuildFailure).errors?.[0].text;
        if (!commit || !reason) throw error;
        console.error(`Skipping ${library} in ${suite.name}: ${reason}`);
      }
    }
  }
  return bundled;
}

/**
 * Runs jobs side by side, one at a time: each gives way after every figure that it reports. So all
 * measure a cell within moments of each other, and a slow spell of the machine falls on them alike.
 */
async function takeTurns(engine: Engine, jobs: BundledJob[], turns: Turn[], failures: string[]) {
  let queue = Promise.resolve();
  /** Resolves, once all earlier turns have ended, to the function that ends this one. */
  const awaitTurn = () =>
    new Promise<() => void>((begin) => (queue = queue.then(() => new Promise(begin))));

  async function launch({ job, file }: BundledJob) {
    const { library, keys } = job;
    let turn = awaitTurn();
    const endTurn = async () => (await turn)();
    try {
      await turn;
      await engine.launch(file, job, async (report) => {
        if (report) turns.push({ library, keys, ...report });
        await endTurn();
        await (turn = awaitTurn());
      });
    } catch (error) {
      failures.push(`${library} failed on ${keys}: ${(error as Error).message}`);
    }
    await endTurn();
  }
  await Promise.all(jobs.map(launch));
}

function medianOf(turns: Turn[]): Result {
  const values = turns.map(({ value }) => value).sort((a, b) => a - b);
  const quantile = (share: number) => {
    const index = share * (values.length - 1);
    return (values[Math.floor(index)] + values[Math.ceil(index)]) / 2;
  };
  const value = quantile(0.5);
  const spread = Math.abs((quantile(0.75) - quantile(0.25)) / value) || 0;
  return { ...turns[0], value: +value.toPrecision(6), spread: +spread.toFixed(3), run };
}

export async function measureSuite(suite: NamedSuite, engine: Engine, options: Options) {
  const kinds = (suite.keys ?? ['any']).filter((keys) => options.keys?.includes(keys) ?? true);
  const bundled = kinds.length > 0 ? await bundleJobs(suite, engine, options) : [];
  const turns: Turn[] = [];
  const failures: string[] = [];
  for (let round = 1; round <= options.rounds && bundled.length > 0; round++) {
    for (const keys of kinds) {
      const began = performance.now();
      process.stderr.write(`${engine.name} ${suite.name} ${keys}, round ${round}`);
      const jobs = bundled.map(({ job, file }) => ({ job: { ...job, keys }, file }));
      await takeTurns(engine, jobs, turns, failures);
      console.error(`: ${((performance.now() - began) / 1000).toFixed(1)} s`);
    }
    // No library is always the one that follows another.
    bundled.reverse();
  }
  return { cells: [...groupBy(turns, idOf).values()].map(medianOf), failures };
}
