import type { Saved } from '../runner/saved.js';
import type { NamedSuite } from '../runner/suites.js';
import { cellTable, distinct, leadTable, nameOfEngine, summaryTable } from './tables.js';

const section = (title: string, body: string) => body && console.log(`\n${title}\n\n${body}`);

/** Prints one suite's results: every cell, the leads over earlier commits, and its summary. */
export function print(suite: NamedSuite, runs: Saved[], brief: boolean) {
  for (const run of runs) {
    const title = `${suite.name} on ${nameOfEngine(run)}`;
    if (!brief) section(title, cellTable(run.cells));
    for (const earlier of distinct(run.cells.map(({ library }) => library))) {
      const [library, commit] = earlier.split('@');
      if (!commit) continue;
      const leads = leadTable(run.cells, [earlier], library);
      section(`${title}: ${library} against ${commit} (above 1 is better)`, leads);
    }
  }
  section(`${suite.name}: summary of these cells`, summaryTable([suite], runs));
}
