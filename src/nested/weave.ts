// Writing the edits that two sides made to a sequence into our version of it.

import { isIdentical, MISSING } from '../contracts.js';
import { equals } from '../equiv/structural/default.js';
import type { SequenceEditor } from '../containers/container.js';
import { positionsIn, stays, type Item, type ItemEdits } from '../changes/trace.js';

/** The value to put at an item's place, or `MISSING` for none, where that is not its own `after`. */
export type Results = Map<Item, unknown>;

export const NO_EDITS: ItemEdits = { fates: new Map(), arrivals: new Map() };

/** Goes through the positions of the base. In a gap, our items come before theirs. */
export function weave(
  editor: SequenceEditor,
  ours: ItemEdits,
  theirs: ItemEdits,
  results: Results,
): unknown {
  const resultOf = (item: Item) => (results.has(item) ? results.get(item) : item.after);
  /** The index in the editor of the position in hand. */
  let at = 0;
  let passed = 0;

  function replace(value: unknown): void {
    if (!isIdentical(value, editor.get(at))) editor.set(at, value);
    if (value !== MISSING) at++;
  }

  function insert(values: unknown[]): void {
    editor.splice(at, 0, values);
    at += values.length;
  }

  for (const position of positionsIn(ours, theirs)) {
    at += position - passed;
    passed = position + 1;

    const ourRun = ours.arrivals.get(position) ?? [];
    for (const item of ourRun) replace(resultOf(item));
    const theirRun = (theirs.arrivals.get(position) ?? []).filter(
      (item) => resultOf(item) !== MISSING,
    );
    const repeats = countRepeats(
      ourRun.filter((item) => !results.has(item)),
      theirRun,
    );
    insert(theirRun.slice(repeats).map(resultOf));

    const [ourItem, theirItem] = [ours.fates.get(position), theirs.fates.get(position)];
    if (theirItem === undefined) {
      if (stays(ourItem)) at++;
      continue;
    }
    let value = stays(theirItem) ? resultOf(theirItem) : MISSING;
    if (value === MISSING && ourItem !== undefined && stays(ourItem)) value = resultOf(ourItem);
    if (stays(ourItem)) replace(value);
    else if (value !== MISSING) insert([value]);
  }
  return editor.done();
}

/** Where one side's new items begin with all of the other's, those are one insertion, not two. */
function countRepeats(ours: Item[], theirs: Item[]): number {
  const count = Math.min(ours.length, theirs.length);
  for (let i = 0; i < count; i++) {
    const areNew = ours[i].index < 0 && theirs[i].index < 0;
    if (!areNew || !equals(ours[i].after, theirs[i].after)) return 0;
  }
  return count;
}
