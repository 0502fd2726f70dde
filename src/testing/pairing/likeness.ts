import { isObject } from '../../equiv/core/atoms.js';
import type { Hunk } from '../../vector/hunks.js';
import { peek, read } from '../walk/reading.js';

/** The most pairs to weigh in one hunk. Beyond it, elements pair by position. */
const MAX_CHOICES = 1024;
/** How many fields are enough to recognise a record by. */
const MAX_FIELDS = 32;

type List = readonly unknown[];

/**
 * Which elements of a hunk are changed versions of each other, as `[i, j]`. Where one side has more,
 * as when a record is inserted beside an edited one, each of the fewer takes its best likeness.
 */
export function partnersIn(hunk: Hunk, actual: List, expected: List): number[][] {
  const surplus = hunk.end - hunk.start - (hunk.otherEnd - hunk.otherStart);
  const count = Math.min(hunk.end - hunk.start, hunk.otherEnd - hunk.otherStart);
  const slack = count * Math.abs(surplus) <= MAX_CHOICES ? Math.abs(surplus) : 0;
  const pairAt = (at: number, skip: number) =>
    surplus > 0
      ? [hunk.start + at + skip, hunk.otherStart + at]
      : [hunk.start + at, hunk.otherStart + at + skip];
  const score = ([i, j]: number[]) => likeness(read(actual, i), read(expected, j));

  let skipped = 0;
  return Array.from({ length: count }, (_, at) => {
    for (let skip = skipped + 1; skip <= slack; skip++) {
      if (score(pairAt(at, skip)) > score(pairAt(at, skipped))) skipped = skip;
    }
    return pairAt(at, skipped);
  });
}

/** How many fields hold the same value in both. */
function likeness(a: unknown, b: unknown): number {
  if (!isObject(a) || !isObject(b)) return typeof a === typeof b ? 0 : -1;
  if (ArrayBuffer.isView(b)) return 0;
  const names = Object.keys(b).slice(0, MAX_FIELDS);
  return names.filter((name) => Object.is(peek(a, name), peek(b, name))).length;
}
