// Lays the changes of two versions over their base, to see where they meet.

import { alignArrays } from '../../changes/align.js';
import type { Hunk, Same } from '../../vector/hunks.js';
import { diffVectors } from '../../vector/diff.js';
import type { Vector } from '../../vector/node.js';
import { itemsOf } from '../../vector/read.js';

/** A range of the base, and the range that stands in its place on each side. */
export interface Ranges {
  readonly start: number;
  readonly end: number;
  readonly ourStart: number;
  readonly ourEnd: number;
  readonly theirStart: number;
  readonly theirEnd: number;
}

export interface Region extends Ranges {
  /** Who changed it: one side, both `alike`, or `both` in ways of their own. */
  readonly by: 'ours' | 'theirs' | 'alike' | 'both';
}

/** The regions that either side changed, in order. */
export function changedRegions(base: Vector, ours: Vector, theirs: Vector, same?: Same): Region[] {
  const [ourHunks, theirHunks] = [ours, theirs].map((side) =>
    diffVectors(base, side, same).flatMap(splitByItem),
  );
  return overlay(ourHunks, theirHunks).flatMap((region) => {
    if (region.by !== 'both') return splitInsertion(region);
    const ourItems = itemsOf(ours, region.ourStart, region.ourEnd);
    const hunks = alignArrays(ourItems, itemsOf(theirs, region.theirStart, region.theirEnd), same);
    if (region.start === region.end) return interleave(region, hunks).flatMap(splitInsertion);
    return hunks.length === 0 ? { ...region, by: 'alike' } : region;
  });
}

/** Removals, and replacements that keep the length, are changes to each item by itself. */
function splitByItem(hunk: Hunk): Hunk | Hunk[] {
  const { start, end, otherStart, otherEnd } = hunk;
  const each = (otherEnd - otherStart) / (end - start);
  if (each !== 0 && each !== 1) return hunk;
  return Array.from({ length: end - start }, (_, i) => ({
    start: start + i,
    end: start + i + 1,
    otherStart: otherStart + i * each,
    otherEnd: otherStart + (i + 1) * each,
  }));
}

/** One side's insertion as one for each item, so that a moved item can be held back alone. */
function splitInsertion(region: Region): Region | Region[] {
  if (region.start < region.end) return region;
  const [ours, theirs] = region.by === 'ours' ? [1, 0] : [0, 1];
  const length = region.ourEnd - region.ourStart + (region.theirEnd - region.theirStart);
  return Array.from({ length }, (_, i) => ({
    ...region,
    ourStart: region.ourStart + i * ours,
    ourEnd: region.ourStart + (i + 1) * ours,
    theirStart: region.theirStart + i * theirs,
    theirEnd: region.theirStart + (i + 1) * theirs,
  }));
}

/** Two insertions at one place: what both have goes in once, and otherwise ours come first. */
function interleave(region: Region, hunks: readonly Hunk[]): Region[] {
  return hunks.flatMap((hunk): Region[] => {
    const [ourStart, ourEnd] = [region.ourStart + hunk.start, region.ourStart + hunk.end];
    const theirStart = region.theirStart + hunk.otherStart;
    const theirEnd = region.theirStart + hunk.otherEnd;
    return [
      { ...region, by: 'ours', ourStart, ourEnd, theirStart, theirEnd: theirStart },
      { ...region, by: 'theirs', ourStart: ourEnd, ourEnd, theirStart, theirEnd },
    ];
  });
}

/** Reads one side's hunks in order. */
class Side {
  private taken = 0;
  /** How far this side's indexes are ahead of the base's, after the hunks taken. */
  shift = 0;

  constructor(private readonly hunks: readonly Hunk[]) {}

  get next(): Hunk | undefined {
    return this.hunks[this.taken];
  }

  /** Takes the next hunk if it overlaps a range, or inserts at an empty one, and gives its end. */
  takeWithin(start: number, end: number): number | undefined {
    const hunk = this.next;
    if (!hunk || (start === end ? hunk.end !== end : hunk.start >= end)) return undefined;
    this.taken++;
    this.shift = hunk.otherEnd - hunk.end;
    return hunk.end;
  }
}

/** Gathers hunks that overlap into regions. Those that only touch stay apart. */
function overlay(ourHunks: readonly Hunk[], theirHunks: readonly Hunk[]): Region[] {
  const [ours, theirs] = [new Side(ourHunks), new Side(theirHunks)];
  const regions: Region[] = [];
  while (ours.next || theirs.next) {
    const [a, b] = [ours.next, theirs.next];
    const { start, end: firstEnd } = a && (!b || (a.start - b.start || a.end - b.end) < 0) ? a : b!;
    const [ourStart, theirStart] = [start + ours.shift, start + theirs.shift];
    let end = firstEnd;
    for (let isGrowing = true; isGrowing;) {
      const reached = ours.takeWithin(start, end) ?? theirs.takeWithin(start, end);
      isGrowing = reached !== undefined;
      end = Math.max(end, reached ?? end);
    }
    const by = theirs.next === b ? 'ours' : ours.next === a ? 'theirs' : 'both';
    const [ourEnd, theirEnd] = [end + ours.shift, end + theirs.shift];
    regions.push({ by, start, end, ourStart, ourEnd, theirStart, theirEnd });
  }
  return regions;
}
