// Lines up two arrays, so that an insertion is one difference and not one for each later index.
// Throughout, `i` is an index in `actual` and `j` one in `expected`.

import type { Question, Task } from '../walk/requests.js';
import type { Hashes } from './hashes.js';
import { longestIncreasing } from './increasing.js';

/** A stretch of both arrays. In a result, all that lies between two gaps is equal. */
export interface Gap {
  readonly i: number;
  readonly j: number;
  readonly endI: number;
  readonly endJ: number;
}

export interface Elements {
  test(i: number, j: number): Question;
  hashes(): Hashes;
}

/** The most edits to search for. A search for `d` of them takes d² tests that fail. */
const MAX_EDITS = 128;
/** The most tests that a search may take for each element. Repetitive data would take more. */
const TESTS_PER_ELEMENT = 8;

/** The stretches in which two arrays differ. Costs O(n) tests, and O(n log n) steps at worst. */
export function* align(length: number, otherLength: number, elements: Elements): Task<Gap[]> {
  const gap = yield* trim({ i: 0, j: 0, endI: length, endJ: otherLength }, elements);
  return (yield* fewestEdits(gap, elements)) ?? (yield* splitAtAnchors(gap, elements));
}

function* trim({ i, j, endI, endJ }: Gap, { test }: Elements): Task<Gap> {
  while (i < endI && j < endJ && (yield test(i, j))) [i, j] = [i + 1, j + 1];
  while (i < endI && j < endJ && (yield test(endI - 1, endJ - 1)))
    [endI, endJ] = [endI - 1, endJ - 1];
  return { i, j, endI, endJ };
}

const editsIn = ({ i, j, endI, endJ }: Gap) => Math.max(endI - i, endJ - j);

/** How far some edits lead: the last one went from `before` to `edited`, and equal elements on to here. */
interface Reach {
  readonly i: number;
  readonly j: number;
  readonly edited?: { readonly i: number; readonly j: number };
  readonly before?: Reach;
}

/** A change, an unexpected element and a missing one, by how far each moves `i` and `j`. */
const EDITS = [
  [1, 1],
  [1, 0],
  [0, 1],
];

/**
 * Ukkonen's search for the edit distance, on a trimmed gap: for each number of edits, how far each
 * diagonal `i - j` can be followed. It gives up where it would not stay linear.
 */
function* fewestEdits(gap: Gap, { test }: Elements): Task<Gap[] | undefined> {
  const { endI, endJ } = gap;
  if (editsIn(gap) === 0) return [];
  if (editsIn(gap) === 1 || gap.i === endI || gap.j === endJ) return [gap];
  const size = endI - gap.i + (endJ - gap.j);
  const limit = Math.min(MAX_EDITS, 16 + Math.floor(Math.sqrt(size)));
  let tests = TESTS_PER_ELEMENT * size + limit ** 2;

  const origin = gap.i - gap.j;
  let reached = new Map<number, Reach>([[origin, gap]]);
  for (let edits = 1; edits <= limit && tests > 0; edits++) {
    const next = new Map<number, Reach>();
    for (let diagonal = origin - edits; diagonal <= origin + edits; diagonal++) {
      const start = furthestStart(reached, diagonal, gap);
      if (!start || Math.abs(endI - endJ - diagonal) > limit - edits) continue;
      let { i, j } = start;
      for (; i < endI && j < endJ && tests-- > 0 && (yield test(i, j)); i++) j++;
      const reach = { i, j, edited: start, before: start.before };
      if (i === endI && j === endJ) return gapsBefore(reach);
      next.set(diagonal, reach);
    }
    reached = next;
  }
  return undefined;
}

/** The furthest point on a diagonal that one more edit leads to. */
function furthestStart(reached: Map<number, Reach>, diagonal: number, gap: Gap): Reach | undefined {
  let best: Reach | undefined;
  for (const [di, dj] of EDITS) {
    const before = reached.get(diagonal - di + dj);
    if (!before || before.i + di > gap.endI || before.j + dj > gap.endJ) continue;
    if (!best || before.i + di > best.i) best = { i: before.i + di, j: before.j + dj, before };
  }
  return best;
}

function gapsBefore(end: Reach): Gap[] {
  const gaps: Gap[] = [];
  for (let { before, edited } = end; before && edited; { before, edited } = before) {
    const following = gaps.at(-1);
    const adjoins = following?.i === edited.i && following.j === edited.j;
    const { endI, endJ } = adjoins ? gaps.pop()! : { endI: edited.i, endJ: edited.j };
    gaps.push({ i: before.i, j: before.j, endI, endJ });
  }
  return gaps.reverse();
}

/** For many edits: elements that occur once on each side cut the gap into small ones. */
function* splitAtAnchors(gap: Gap, elements: Elements): Task<Gap[]> {
  const [ours, theirs] = elements.hashes();
  const inExpected = uniqueIndices(theirs, gap.j, gap.endJ);
  const candidates = [...uniqueIndices(ours, gap.i, gap.endI)]
    .map(([hash, i]) => [i, inExpected.get(hash) ?? -1])
    .filter(([i, j]) => i >= 0 && j >= 0);
  if (candidates.length === 0) return [gap];

  const gaps: Gap[] = [];
  let { i, j } = gap;
  for (const [endI, endJ] of [
    ...longestIncreasing(candidates, ([, j]) => j),
    [gap.endI, gap.endJ],
  ]) {
    if (endI < gap.endI && !(yield elements.test(endI, endJ))) continue;
    const between = yield* trim({ i, j, endI, endJ }, elements);
    gaps.push(...((yield* fewestEdits(between, elements)) ?? [between]));
    [i, j] = [endI + 1, endJ + 1];
  }
  // In a shuffled array the few anchors are chance, and going by index says less.
  return gaps.reduce((sum, part) => sum + editsIn(part), 0) < editsIn(gap) ? gaps : [gap];
}

/** The index of each hash in a range, or -1 for one that repeats. */
function uniqueIndices(hashes: number[], start: number, end: number): Map<number, number> {
  const indices = new Map<number, number>();
  for (let at = start; at < end; at++) indices.set(hashes[at], indices.has(hashes[at]) ? -1 : at);
  return indices;
}
