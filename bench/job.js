/**
 * Runs one library on one suite and one kind of key, and reports each cell that passes the
 * job's filters, `job.turns` times over. Other jobs run while `report` is awaited.
 * A suite yields cells as `{ op, size, measure, expected? }`.
 */
export async function runJob(suite, job, report) {
  const passes = (filter, value) => !filter || filter.includes(String(value));
  for await (const { op, size, measure, expected } of suite.cells(job)) {
    if (!passes(job.ops, op) || !passes(job.sizes, size)) continue;
    let result;
    for (let turn = 0; turn < job.turns; turn++) {
      // A cell that is measured once still takes its turns, which keeps the jobs in step.
      if (!result || result.repeatable) result = measure();
      const { repeatable: _, ...figures } = result;
      if (expected !== undefined && result.answer !== expected) {
        throw new Error(`${op} at ${size} answered ${result.answer}, not ${expected}.`);
      }
      await report({
        suite: job.suite,
        library: job.library,
        keys: job.keys,
        op,
        size,
        ...figures,
      });
    }
  }
}

/** One job for each library with each kind of key. */
export const jobsOf = (libraries, kinds) =>
  kinds.flatMap((keys) => libraries.map((library) => ({ library, keys })));

/** Makes a fixture when a cell first needs it, so that filtered-out cells cost nothing. */
export function lazy(make) {
  let value;
  return () => (value ??= make());
}
