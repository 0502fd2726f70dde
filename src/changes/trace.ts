// What became of each item of an array or a list. Positions are those of the base:
//
//   base     a   b   c   d          gap 0 lies before a, and gap 4 after d
//   other    d   a   b'  x  y       b is edited in place, c removed, d moved to gap 0,
//                                   and x and y are new in gap 4

import { splicesBetween, type Splice } from '../collections/list/splices.js';
import { MISSING } from '../contracts.js';
import { equals } from '../equiv/structural/default.js';
import type { Same } from '../vector/hunks.js';
import type { Sequence } from '../containers/container.js';
import { idOf, matchItems } from './match.js';
import { findStretches, hasRepeats, stretchesOf, type Stretch } from './stretches.js';

/** An item that is not identical, or not at the same place, in two versions of a sequence. */
export interface Item {
  /** Its index in the base, or -1 for a new one. */
  readonly index: number;
  readonly before: unknown;
  readonly after: unknown;
  /** The gap that it went to, if it is new or has moved. */
  readonly gap?: number;
}

export interface ItemEdits {
  /** The items of the base that were edited, moved or removed, by their index. */
  readonly fates: Map<number, Item>;
  /** The new and the moved items, by their gap. */
  readonly arrivals: Map<number, Item[]>;
}

/** Whether an item, or one that nothing happened to, is still at its place. */
export function stays(item: Item | undefined): boolean {
  return item === undefined || (item.after !== MISSING && item.gap === undefined);
}

/** The positions at which anything happened, ascending. */
export function positionsIn(...sides: ItemEdits[]): number[] {
  const positions = sides.flatMap(({ fates, arrivals }) => [...fates.keys(), ...arrivals.keys()]);
  return [...new Set(positions)].sort((a, b) => a - b);
}

/**
 * Follows the items from one version to another. In a list it skips what the two share. Items that
 * pass `same` may be left out as unchanged.
 */
export function traceItems(
  sequence: Sequence,
  base: unknown,
  other: unknown,
  same: Same = equals,
): ItemEdits {
  const stretches = findStretches(sequence, base, other, same);
  const matched = matchItems(stretches, !hasRepeats(sequence, base));
  const edits: ItemEdits = { fates: new Map(), arrivals: new Map() };
  for (const { start, before } of stretches) {
    for (let i = 0; i < before.length; i++) {
      edits.fates.set(start + i, { index: start + i, before: before[i], after: MISSING });
    }
  }
  for (const stretch of stretches) placeItems(stretch, matched, edits);
  return edits;
}

/** Decides which items of a stretch stayed in place, and in which gaps the others lie. */
function placeItems(stretch: Stretch, matched: Set<number>, { fates, arrivals }: ItemEdits): void {
  const { start, before, after, origins } = stretch;

  function place(j: number, gap?: number): void {
    const index = origins[j];
    const old = index < 0 ? MISSING : fates.get(index)!.before;
    const item = { index, before: old, after: after[j], gap };
    if (index >= 0) fates.set(index, item);
    if (gap === undefined) return;
    if (!arrivals.has(gap)) arrivals.set(gap, []);
    arrivals.get(gap)!.push(item);
  }

  if (before.length === 1 && after.length === 1 && origins[0] === start) return place(0);
  const indexes = Array.from(before, (_, i) => start + i);
  // Between the matched items that kept their order, strangers that are as many on both sides are
  // edits in place, unless they have ids.
  for (const splice of splicesBetween(indexes, origins) as Splice<number>[]) {
    const gone = splice.before.filter((index) => !matched.has(index));
    const come = splice.after.map((_, k) => splice.index + k).filter((j) => origins[j] < 0);
    if (gone.length !== come.length) continue;
    come.forEach((j, k) => {
      const haveIds = idOf(after[j]) !== undefined && idOf(before[gone[k] - start]) !== undefined;
      if (!haveIds) origins[j] = gone[k];
    });
  }

  let j = 0;
  for (const part of stretchesOf(splicesBetween(indexes, origins))) {
    while (j < part.otherStart) place(j++);
    const gap = start + part.start + part.before.length;
    while (j < part.otherStart + part.after.length) place(j++, gap);
  }
  while (j < after.length) place(j++);
}
