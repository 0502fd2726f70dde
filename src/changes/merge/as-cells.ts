// Lists of primitives whose three versions have one length can be read in two ways: as cells, or as
// items that shift. Where the two readings give different results and neither is ruled out, that is
// a conflict.

import { isIdentical } from '../../contracts.js';
import { changedCells, hasRepeats, likelyCells, type Traced } from '../cells.js';
import { wholeDelta, type SequenceDelta } from '../delta.js';
import { itemsIn, KEEP_OURS, type Dispute, type Merger } from './dispute.js';
import { countEach } from '../grouping.js';
import { mergeItems } from './items.js';

/** The merged list, or `undefined` if it is to be merged as items. */
export function mergeAsCells(merger: Merger, theirs: SequenceDelta, ours: Traced): unknown {
  const { container, before, after, scope } = theirs;
  if (scope.rule === 'movable') return undefined;
  const { theirsWins } = merger.policy;
  const likely = [likelyCells(ours), likelyCells(theirs)];
  const isLikely = likely.every((cells) => cells !== undefined);
  const repeats = [before, ours.after, after].some((list) => hasRepeats(container, list));
  if (!repeats && (!isLikely || theirsWins)) return undefined;
  const [ourCells, theirCells] = [
    likely[0] ?? changedCells(ours),
    likely[1] ?? changedCells(theirs),
  ];
  if (ourCells === undefined || theirCells === undefined) return undefined;

  const differ = (index: number) =>
    !isIdentical(container.get(ours.after, index), container.get(after, index));
  const weChanged = new Set(ourCells);
  const clashes = new Set(theirCells.filter((index) => weChanged.has(index) && differ(index)));

  function mergeCells(by: Merger): unknown {
    const editor = container.open(ours.after);
    let growth = 0;
    for (const index of theirCells!) {
      const delta = wholeDelta(
        container.get(before, index),
        container.get(after, index),
        scope.at(index),
      );
      const old = editor.get(index + growth);
      const value = by.applyAt(index, delta, old);
      if (isIdentical(old, value)) continue;
      editor.splice(index + growth, 1, itemsIn(value));
      growth += itemsIn(value).length - 1;
    }
    return editor.done();
  }

  /** Whether going by cells could lose or double a value that names one item. */
  function risksAnItem(side: Traced, cells: number[], other: Traced, otherCells: number[]) {
    const putByOther = new Map(
      otherCells.map((index) => [container.get(other.after, index), index]),
    );
    return cells.some((index) => {
      const value = container.get(side.after, index);
      const isDoubled = (putByOther.get(value) ?? index) !== index;
      if (!isDoubled && !clashes.has(index)) return false;
      return (isDoubled && !repeats) || isOnceInEach(value);
    });
  }

  let counts: Map<unknown, number>[] | undefined;
  function isOnceInEach(value: unknown): boolean {
    counts ??= [before, ours.after, after].map((list) => countEach(container.items(list)));
    return counts.every((count) => count.get(value) === 1);
  }

  const mayBeCoordinates = [...clashes].some((i) => typeof container.get(before, i) === 'number');
  if (isLikely && (repeats || mayBeCoordinates)) {
    const isSafe =
      !risksAnItem(ours, ourCells, theirs, theirCells) &&
      !risksAnItem(theirs, theirCells, ours, ourCells);
    if (isSafe) return mergeCells(merger);
  }
  if (clashes.size > 0 || theirsWins) return undefined;
  let isDisputed = false;
  const settleItems = (dispute: Dispute) => ((isDisputed = true), KEEP_OURS.settleItems(dispute));
  const trial = merger.with({ ...KEEP_OURS, settleItems });
  const cells = mergeCells(trial);
  const agrees = (items: unknown) => scope.equality.same(cells, items);
  // Both ways round, so that it does not matter which side is ours.
  const isSure =
    agrees(mergeItems(trial, theirs, ours)) ||
    agrees(mergeItems(trial, { ...theirs, ...ours }, theirs));
  if (!isSure) return merger.settle(theirs, ours.after);
  // Distinct values are items, and a conflict over one has to be listed.
  return isDisputed && !repeats ? undefined : cells;
}
