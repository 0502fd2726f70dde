// Where two versions of a sequence differ.

import type { Splice } from '../collections/list/splices.js';
import { isIdentical, MISSING } from '../contracts.js';
import { isObject } from '../equiv/core/atoms.js';
import type { Same } from '../vector/hunks.js';
import type { Sequence } from '../containers/container.js';

/** Items of the base, and the items that stand in their place. */
export interface Stretch {
  /** Where it begins in the base, and in the other version. */
  readonly start: number;
  readonly otherStart: number;
  readonly before: readonly unknown[];
  readonly after: readonly unknown[];
  /** For each of `after`, the index in the base of the item that it was, or -1. */
  readonly origins: number[];
}

/** How many items are read to see whether a sequence has repeats. */
const SAMPLE = 32;

export function stretchesOf(splices: Splice<unknown>[]): Stretch[] {
  let shift = 0;
  return splices.map(({ index, before, after }) => {
    const start = index - shift;
    shift += after.length - before.length;
    return { start, otherStart: index, before, after, origins: Array.from(after, () => -1) };
  });
}

/** The stretches that differ, in order. One of a single item may turn out to be equal. */
export function findStretches(
  sequence: Sequence,
  base: unknown,
  other: unknown,
  same: Same,
): Stretch[] {
  let splices = sequence.splices(base, other);
  // Single items are gone into anyway. To compare them here too would do so again at each level.
  if (splices.some(({ before, after }) => before.length !== 1 || after.length !== 1)) {
    splices = sequence.splices(base, other, same);
  }
  const stretches = stretchesOf(splices);
  return asCells(sequence, base, other, stretches) ?? stretches;
}

/** Whether a primitive comes twice near the start, so that its value does not tell which it is. */
export function hasRepeats(sequence: Sequence, items: unknown): boolean {
  const seen = new Set<unknown>();
  for (let index = 0; index < SAMPLE; index++) {
    const item = sequence.get(items, index);
    if (item === MISSING) break;
    if (seen.has(item)) return true;
    if (!isObject(item)) seen.add(item);
  }
  return false;
}

/**
 * Primitives compared index by index, where that takes no more edits. In a row of cells or a pair
 * of coordinates, `[1, 2]` to `[2, 3]` is two edits and not a shift. Distinct values in a new order
 * are left as moves.
 */
function asCells(
  sequence: Sequence,
  base: unknown,
  other: unknown,
  stretches: Stretch[],
): Stretch[] | undefined {
  const gone = stretches.flatMap(({ before }) => before);
  const come = stretches.flatMap(({ after }) => after);
  if (gone.length !== come.length || gone.some(isObject) || come.some(isObject)) return undefined;
  const goneValues = new Set(gone);
  if (come.every((item) => goneValues.has(item)) && !hasRepeats(sequence, base)) return undefined;

  const cells: Stretch[] = [];
  let from = 0;
  for (const { start, otherStart, before, after } of stretches) {
    if (start === otherStart) from = start;
    const end = start + before.length;
    if (end !== otherStart + after.length) continue;
    for (let index = from; index < end; index++) {
      const [ours, theirs] = [sequence.get(base, index), sequence.get(other, index)];
      if (isIdentical(ours, theirs)) continue;
      if (isObject(ours) || isObject(theirs) || cells.length === 2 * gone.length) return undefined;
      cells.push({
        start: index,
        otherStart: index,
        before: [ours],
        after: [theirs],
        origins: [index],
      });
    }
  }
  return cells;
}
