// The three-way merge of lists, by the positions of their changes in the base.

import { describe } from '../../equiv/core/errors.js';
import type { Strategy } from '../../equiv/core/types.js';
import { isObject } from '../../equiv/core/atoms.js';
import type { Same } from '../../vector/hunks.js';
import type { Vector } from '../../vector/node.js';
import { itemsOf } from '../../vector/read.js';
import { contestedMoves } from './moves.js';
import { changedRegions, type Ranges } from './regions.js';
import { applySplices, type Splice } from './splices.js';
import type { ValueList } from './value-list.js';

/** A stretch of a list on which two sides disagree, with the items that each version has there. */
export interface ListConflict<T> {
  /** Where the stretch begins in the base. */
  readonly index: number;
  readonly base: T[];
  readonly ours: T[];
  readonly theirs: T[];
}

/** The options of `merge3` for lists. */
export interface ListMerge3Options<T> {
  /** How items compare. By default, structurally. */
  readonly valueEquiv?: Strategy<T>;
  /** Gives the items to keep in the stretch, which may be none. By default ours stay. */
  readonly resolve?: (conflict: ListConflict<T>) => Iterable<T> & object;
}

/** A range of ours that a merge has to look at. */
export interface MergeStep extends Ranges {
  /**
   * Only they changed it; or both did, each in their own way; or one side moved an item to or from
   * here, and the other end of that move is contested.
   */
  readonly kind: 'theirs' | 'conflict' | 'move conflict';
}

/** What it takes to bring their changes into ours, in order. Any array will do for a vector. */
export function mergeSteps(base: Vector, ours: Vector, theirs: Vector, same?: Same): MergeStep[] {
  const regions = changedRegions(base, ours, theirs, same);
  const contested = contestedMoves(regions, [base, ours, theirs], same);
  const steps: MergeStep[] = [];
  for (const region of regions) {
    const { by, ...ranges } = region;
    const last = steps.at(-1);
    if (contested.has(region)) steps.push({ kind: 'move conflict', ...ranges });
    else if (by === 'both') steps.push({ kind: 'conflict', ...ranges });
    else if (by !== 'theirs') continue;
    else if (last?.kind === 'theirs' && touches(last, region)) {
      const { end, ourEnd, theirEnd } = region;
      steps[steps.length - 1] = { ...last, end, ourEnd, theirEnd };
    } else steps.push({ kind: 'theirs', ...ranges });
  }
  return steps;
}

const touches = (a: Ranges, b: Ranges) =>
  a.end === b.start && a.ourEnd === b.ourStart && a.theirEnd === b.theirStart;

export function mergeLists(
  [base, ours, theirs]: readonly ValueList<unknown>[],
  same: Same,
  resolve?: (conflict: ListConflict<unknown>) => unknown,
): { merged: ValueList<unknown>; conflicts: ListConflict<unknown>[] } {
  const conflicts: ListConflict<unknown>[] = [];
  const splices: Splice<unknown>[] = [];
  for (const step of mergeSteps(base.root, ours.root, theirs.root, same)) {
    const before = itemsOf(ours.root, step.ourStart, step.ourEnd);
    let after = itemsOf(theirs.root, step.theirStart, step.theirEnd);
    if (step.kind !== 'theirs') {
      const common = itemsOf(base.root, step.start, step.end);
      const conflict = { index: step.start, base: common, ours: [...before], theirs: after };
      conflicts.push(conflict);
      if (!resolve) continue;
      after = resolvedItems(resolve(conflict));
    }
    splices.push({ kind: 'spliced', index: step.ourStart, before, after });
  }
  // Last first, so that each index still counts in ours.
  return { merged: applySplices(ours, splices.reverse()), conflicts };
}

function resolvedItems(items: unknown): unknown[] {
  if (isObject(items) && Symbol.iterator in items) return [...(items as Iterable<unknown>)];
  throw new TypeError(
    `For lists, "resolve" must return the items to keep, but it gave ${describe(items)}. ` +
      'Return an array, such as conflict.theirs or [].',
  );
}
