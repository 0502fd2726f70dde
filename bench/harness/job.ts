import { connect } from '#host';
import type { Suite } from './suite.js';

/** The main function of every bundle: reports each cell that passes the job's filters. */
export async function runJob<Library>(suite: Suite<Library>, library: Library) {
  const { job, report, close } = await connect();
  for await (const { op, size, measure, expected } of suite.cells(library, job)) {
    if (job.ops?.includes(op) === false || job.sizes?.includes(size) === false) continue;
    const measured = await measure();
    // A cell that is measured once still takes its turns, which keeps the jobs in step.
    let turns = 0;
    for await (const figure of typeof measured === 'function' ? measured(job.pace) : [measured]) {
      if (expected !== undefined && figure.answer !== expected) {
        throw new Error(`${op} at ${size} answered ${figure.answer}, not ${expected}.`);
      }
      await report({ op, size, ...figure });
      turns++;
    }
    while (turns++ < job.pace.turns) await report(null);
  }
  close();
}
