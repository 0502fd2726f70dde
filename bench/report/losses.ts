import { ratio } from '../harness/format.js';
import { groupBy, rowOf } from '../harness/results.js';
import type { Saved } from '../runner/saved.js';
import { distinct, formatSize, nameOfEngine, table } from './tables.js';

/** equimap's lead over the best other library, in each cell that has one, the worst first. */
function leadsOf(runs: Saved[]) {
  const leads = runs.flatMap((run) =>
    [...groupBy(run.cells, rowOf).values()].flatMap((row) => {
      const ours = row.find(({ library }) => library === 'equimap');
      const peers = row.filter(({ library }) => !library.startsWith('equimap'));
      const [best] = peers.sort((a, b) => a.value - b.value);
      return ours && best ? { run, best, lead: best.value / ours.value } : [];
    }),
  );
  return leads.sort((a, b) => a.lead - b.lead);
}

/** A line for each suite in which a peer wins a cell. */
export function lossTable(runs: Saved[]) {
  const lines = [...groupBy(runs, ({ suite }) => suite)].flatMap(([suite, ofSuite]) => {
    const leads = leadsOf(ofSuite);
    const lost = leads.filter(({ lead }) => lead < 1);
    if (lost.length === 0) return [];
    const [{ run, best, lead }] = lost;
    const keys = best.keys === 'any' ? [] : [best.keys];
    const where = [best.op, ...keys, formatSize(best.size), nameOfEngine(run)].join(', ');
    const winners = distinct(lost.map(({ best }) => best.library)).join(', ');
    return [
      [
        suite,
        `${lost.length} of ${leads.length}`,
        winners,
        `${ratio(lead)} against ${best.library}: ${where}`,
      ],
    ];
  });
  return table(['suite', 'cells lost', 'to', 'the worst'], lines, 4);
}
