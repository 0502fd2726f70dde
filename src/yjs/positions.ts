// Fractional positions: lists of integers, in the order of words in a dictionary. There is room
// between any two, so an insertion or a move changes no other item.
//
// A new position is `[...stem, tag, step]`. The stem lies between the neighbours, the tag is the
// client's, and the step counts along a run of insertions. So a run does not lengthen positions,
// and the runs that two clients make at one place do not interleave.

import { malformed } from './format.js';

export type Position = readonly number[];

/** The gap between neighbours in a run, which can be halved ten times. */
const GAP = 1024;

/** Checks what the document has for a position, if it has anything. */
export function positionFrom(stored: unknown): Position | undefined {
  if (stored === undefined) return undefined;
  if (Array.isArray(stored) && stored.length > 0 && stored.every(Number.isSafeInteger))
    return stored;
  throw malformed(stored, 'a list of integers as a position');
}

export function comparePositions(a: Position, b: Position): number {
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

/** Consecutive positions: `[...prefix, first]`, and on from there. */
export interface Run {
  readonly prefix: Position;
  readonly first: number;
}

export function positionIn({ prefix, first }: Run, index: number): Position {
  return [...prefix, first + index * GAP];
}

/** Room for `count` items between two positions, or `undefined` if the two are equal. */
export function runBetween(
  low: Position | undefined,
  high: Position | undefined,
  count: number,
  tag: number,
): Run | undefined {
  if (low && high && comparePositions(low, high) === 0) return undefined;
  const isOwn = (position?: Position): position is Position => position?.at(-2) === tag;
  if (isOwn(low)) {
    const run = runFrom(low, GAP);
    if (!high || comparePositions(positionIn(run, count - 1), high) < 0) return run;
  }
  if (isOwn(high)) {
    const run = runFrom(high, -count * GAP);
    if (!low || comparePositions(low, positionIn(run, 0)) < 0) return run;
  }
  const stem = stemBetween(low ?? [], high ?? []);
  return count === 1 && isOwn(stem) ? runFrom(stem, 0) : { prefix: [...stem, tag], first: 0 };
}

function runFrom(position: Position, offset: number): Run {
  return { prefix: position.slice(0, -1), first: position.at(-1)! + offset };
}

/** A short position that lies between two others, whatever is appended to it. */
function stemBetween(low: Position, high: Position): Position {
  let i = 0;
  while (i < low.length && low[i] === high[i]) i++;
  const ending = (last: number) => [...low.slice(0, i), last];
  if (i === low.length) return ending(i < high.length ? high[i] - GAP : 0);
  if (i === high.length) return ending(low[i] + GAP);
  if (high[i] - low[i] > 1) return ending(Math.floor((low[i] + high[i]) / 2));
  return [...ending(low[i]), i + 1 < low.length ? low[i + 1] + GAP : 0];
}
