// Ranges in which two arrays differ. Throughout, `i` is an index in `a` and `j` one in `b`.

/** A range of the first sequence, and the range of the second that stands in its place. */
export interface Hunk {
  readonly start: number;
  readonly end: number;
  readonly otherStart: number;
  readonly otherEnd: number;
}

/** Whether two items count as the same. It is asked only of items that are not identical. */
export type Same = (ours: unknown, theirs: unknown) => boolean;

type Items = readonly unknown[];

/** How far to look for a common element before making an index. */
const NEARBY = 12;

/** Adds a hunk, as part of the last one if they touch. */
export function addHunk(hunks: Hunk[], i: number, end: number, j: number, otherEnd: number): void {
  if (i === end && j === otherEnd) return;
  const last = hunks.at(-1);
  if (last?.end === i && last.otherEnd === j) {
    hunks[hunks.length - 1] = { start: last.start, end, otherStart: last.otherStart, otherEnd };
  } else hunks.push({ start: i, end, otherStart: j, otherEnd });
}

/**
 * The nearest indexes within a hunk at which both arrays have the very same element, or the hunk's
 * ends. Among repeated elements it prefers to move on equally in both. Costs O(distance).
 */
export function nextInCommon(a: Items, b: Items, hunk: Hunk): [i: number, j: number] {
  const { start, end, otherStart, otherEnd } = hunk;
  const longest = start === end || otherStart === otherEnd ? 0 : lengthOf(hunk);
  for (let far = 0; far < Math.min(longest, NEARBY); far++) {
    const i = start + far;
    const j = otherStart + far;
    for (let near = far; near >= 0; near--) {
      if (i < end && otherStart + near < otherEnd && a[i] === b[otherStart + near]) {
        return [i, otherStart + near];
      }
      if (j < otherEnd && start + near < end && a[start + near] === b[j]) return [start + near, j];
    }
  }
  if (longest <= NEARBY) return [end, otherEnd];
  const inA = new Map<unknown, number>();
  const inB = new Map<unknown, number>();
  for (let i = start, j = otherStart; i < end || j < otherEnd; i++, j++) {
    if (i < end) inA.set(a[i], i);
    if (j < otherEnd) inB.set(b[j], j);
    if (i < end && inB.has(a[i])) return [i, inB.get(a[i])!];
    if (j < otherEnd && inA.has(b[j])) return [inA.get(b[j])!, j];
  }
  return [end, otherEnd];
}

export const lengthOf = (hunk: Hunk) =>
  Math.max(hunk.end - hunk.start, hunk.otherEnd - hunk.otherStart);
