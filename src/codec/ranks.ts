// The entries of an ordered collection have ranks: integers that rise along it, and that an entry
// keeps from version to version. With them a patch can put an entry back in the middle, as it must
// where an older version is written after a newer. They are written as runs: first, count, …

import { asList, unexpected } from './format.js';

/** Leaves room to go on counting exactly. */
const MAX_RANK = 2 ** 52;

export function fromRuns(json: unknown, entries: number): number[] {
  const runs = asList(json) as number[];
  const damaged = () => unexpected(json, `rising ranks for ${entries} entries`);
  const ranks: number[] = [];
  for (let i = 0; i < runs.length; i += 2) {
    const [first, count] = [runs[i], runs[i + 1]];
    if (!Number.isInteger(first) || first <= (ranks.at(-1) ?? -1)) throw damaged();
    if (!Number.isInteger(count) || count < 1 || count > entries - ranks.length) throw damaged();
    for (let step = 0; step < count; step++) ranks.push(first + step);
  }
  if (ranks.length !== entries || ranks.at(-1)! > MAX_RANK) throw damaged();
  return ranks;
}
