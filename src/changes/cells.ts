// A list of primitives that keeps its length may be a row of cells or a pair of coordinates, where
// `[1, 2]` to `[2, 3]` is two edits and not a shift. The rule 'positional' says so. This is what
// can be told without it.

import type { Sequence } from '../containers/container.js';
import { isIdentical } from '../contracts.js';
import { isObject } from '../equiv/core/atoms.js';
import { itemsOf } from '../vector/read.js';
import { sizeOf } from '../vector/node.js';
import { goneIn } from './match.js';
import type { Trace } from './trace.js';

/** How many items are read to see whether a list has repeats. */
const SAMPLE = 32;

/** Two versions of a list. */
export interface Traced {
  readonly container: Sequence;
  readonly before: unknown;
  readonly after: unknown;
  readonly trace: Trace;
}

/** Whether a primitive comes twice near the start, so that values do not name the items. */
export function hasRepeats(sequence: Sequence, list: unknown): boolean {
  const vector = sequence.vector(list);
  const items = itemsOf(vector, 0, Math.min(SAMPLE, sizeOf(vector)));
  const primitives = items.filter((item) => !isObject(item));
  return new Set(primitives).size < primitives.length;
}

/** The indexes at which two versions differ, unless one holds an object or they pass `limit`. */
export function changedCells(list: Traced, limit = Infinity): number[] | undefined {
  const { container, before, after, trace } = list;
  if (sizeOf(container.vector(before)) !== sizeOf(container.vector(after))) return undefined;
  const cells: number[] = [];
  let from = 0;
  for (const { start, otherStart, gone, come } of trace.stretches) {
    if (start === otherStart) from = start;
    const end = start + gone.length;
    if (end !== otherStart + come.length) continue;
    for (let index = from; index < end; index++) {
      const [old, value] = [container.get(before, index), container.get(after, index)];
      if (isIdentical(old, value)) continue;
      if (isObject(old) || isObject(value) || cells.push(index) > limit) return undefined;
    }
  }
  return cells;
}

/** The same, if that reading takes no more edits. Distinct values in a new order are moves. */
export function likelyCells(list: Traced): number[] | undefined {
  const gone = goneIn(list.trace.stretches);
  const isReordered = gone.every(({ value, match }) => match && isIdentical(value, match.value));
  if (isReordered && !hasRepeats(list.container, list.before)) return undefined;
  return changedCells(list, 2 * gone.length);
}
