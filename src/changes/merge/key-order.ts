// The order of an ordered map or set, once its entries are merged. Each key stands as its index
// among those entries, and the three orders merge as lists of these numbers.

import type { Keyed } from '../../collections/core/keyed.js';
import { indexIn, withOrder } from '../../containers/pair-keyed.js';
import { arrays } from '../../containers/sequences.js';
import { MISSING } from '../../contracts.js';
import { deltaOf, type SequenceDelta, type TableDelta } from '../delta.js';
import { readRules } from '../rules.js';
import { traceItems } from '../trace.js';
import { KEEP_OURS, type Dispute, type Merger, type Verdict } from './dispute.js';
import { mergeItems } from './items.js';

export function mergeKeyOrder(merger: Merger, delta: TableDelta, ours: Keyed, merged: Keyed) {
  const [base, theirs] = [delta.before as Keyed, delta.after as Keyed];
  const numbersIn = (version: Keyed) =>
    Array.from(version.keys(), (key) => indexIn(merged, key)).filter((number) => number >= 0);
  const [ourOrder, theirOrder] = [numbersIn(ours), numbersIn(theirs)];
  // A key that one side removed, and a conflict kept, is one that the other side added.
  const [inOurs, inTheirs] = [new Set(ourOrder), new Set(theirOrder)];
  const before = numbersIn(base).filter((number) => inOurs.has(number) && inTheirs.has(number));

  const editor = delta.container.open(merged);
  /** With nothing removed, the only dispute is over a key that the sides moved apart. */
  function settleItems(dispute: Dispute): Verdict {
    const key = keys[dispute.base[0] as number];
    const items = [editor.get(key)];
    const verdict = merger.settleItems(
      {
        path: [...merger.path, key],
        base: [delta.container.get(base, key)],
        ours: { ...dispute.ours, items },
        theirs: { ...dispute.theirs, items },
      },
      delta.scope,
      undefined,
    );
    const [value = MISSING] = verdict.flat();
    if (value !== items[0]) editor.set(key, value);
    return verdict[1].length > 0 ? [[], dispute.base] : [dispute.base, []];
  }

  const keys = [...merged.keys()];
  const scope = readRules({}, 'merge');
  const theirDelta = deltaOf(before, theirOrder, scope) as SequenceDelta | undefined;
  const trace = traceItems(arrays, before, ourOrder, scope, []);
  const policy = { ...KEEP_OURS, theirsWins: merger.policy.theirsWins, settleItems };
  const order = theirDelta
    ? mergeItems(merger.with(policy), theirDelta, {
        container: arrays,
        before,
        after: ourOrder,
        trace,
      })
    : ourOrder;
  return withOrder(
    editor.done() as Keyed,
    (order as number[]).map((number) => keys[number]),
  );
}
