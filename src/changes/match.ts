// Which of the items that went from a sequence are which of those that came. A wrong match would
// put one side's edit on another item, where a missed one is only a conflict. So a match needs the
// same id, an equal value, or more in common than any rival has.

import { isIdentical } from '../contracts.js';
import { isObject } from '../equiv/core/atoms.js';
import { Descent } from '../equiv/core/descent.js';
import { equals, structuralRule } from '../equiv/structural/default.js';
import { commonContainer, containerOf } from '../containers/container-of.js';
import { records } from '../containers/native.js';
import type { Stretch } from './stretches.js';

/** How many levels of an item go into the hash that finds its equal. */
const HORIZON = 3;
/** How many items with one hash are tried, so that the search stays linear. */
const MAX_TRIES = 8;
/** The most pairs in a stretch, and the most parts of an item, that are compared for likeness. */
const MAX_PAIRS = 1024;
const MAX_PARTS = 32;

/** The `id` field of a plain object, if that is a string or a number. */
export function idOf(item: unknown): unknown {
  if (containerOf(item) !== records) return undefined;
  const id = records.get(item, 'id');
  return typeof id === 'string' || typeof id === 'number' ? id : undefined;
}

/** Whether both have an `id`, and not the same: then neither is a version of the other. */
export function idsDiffer(a: unknown, b: unknown): boolean {
  const [first, second] = [idOf(a), idOf(b)];
  return first !== undefined && second !== undefined && !isIdentical(first, second);
}

/**
 * Fills in the origins that it can tell, and returns all. Primitives are matched only if they are
 * distinct: a 1 that turns up elsewhere in a row of cells has not moved there.
 */
export function matchItems(stretches: Stretch[], areDistinct: boolean): Set<number> {
  const matched = new Set(
    stretches.flatMap(({ origins }) => origins.filter((index) => index >= 0)),
  );
  const itself = (item: unknown) => (areDistinct || isObject(item) ? item : undefined);
  matchBy(stretches, matched, idOf, () => true);
  matchBy(stretches, matched, itself, () => true);
  matchBy(stretches, matched, roughHash, equals);
  for (const stretch of stretches) matchByLikeness(stretch, matched);
  return matched;
}

function roughHash(item: unknown, { before, after }: Stretch): unknown {
  // One for one is an edit in place, and to hash it would read parts that are shared.
  if (!isObject(item) || (before.length === 1 && after.length === 1)) return undefined;
  return structuralRule.hash(item, new Descent(HORIZON));
}

/** Matches items that have one label and pass `test`, across stretches, first with first. */
function matchBy(
  stretches: Stretch[],
  matched: Set<number>,
  labelOf: (item: unknown, stretch: Stretch) => unknown,
  test: (before: unknown, after: unknown) => boolean,
): void {
  if (!stretches.some(({ origins }) => origins.includes(-1))) return;
  /** The items of the base with each label, last first. */
  const waiting = new Map<unknown, { index: number; item: unknown }[]>();
  for (const stretch of stretches.slice().reverse()) {
    for (let i = stretch.before.length - 1; i >= 0; i--) {
      const [index, item] = [stretch.start + i, stretch.before[i]];
      const label = matched.has(index) ? undefined : labelOf(item, stretch);
      if (label === undefined) continue;
      if (!waiting.has(label)) waiting.set(label, []);
      waiting.get(label)!.push({ index, item });
    }
  }
  if (waiting.size === 0) return;
  for (const stretch of stretches) {
    const { after, origins } = stretch;
    for (let j = 0; j < after.length; j++) {
      const rivals = origins[j] < 0 ? waiting.get(labelOf(after[j], stretch)) : undefined;
      if (rivals === undefined) continue;
      for (let k = rivals.length - 1; k >= Math.max(0, rivals.length - MAX_TRIES); k--) {
        if (!test(rivals[k].item, after[j])) continue;
        matched.add((origins[j] = rivals.splice(k, 1)[0].index));
        break;
      }
    }
  }
}

/** Matches two items of a stretch if each is more like the other than like any else. */
function matchByLikeness({ start, before, after, origins }: Stretch, matched: Set<number>): void {
  if (before.length * after.length <= 1) return;
  const gone = [...before.keys()].filter((i) => !matched.has(start + i));
  const come = [...after.keys()].filter((j) => origins[j] < 0);
  if (gone.length * come.length > MAX_PAIRS) return;
  const scores = gone.map((i) => come.map((j) => likeness(before[i], after[j])));
  scores.forEach((row, i) => {
    const j = soleBest(row);
    if (j < 0 || soleBest(scores.map((other) => other[j])) !== i) return;
    matched.add((origins[come[j]] = start + gone[i]));
  });
}

/** The index of the highest score, or -1 if it is tied or zero. */
function soleBest(scores: number[]): number {
  const best = Math.max(0, ...scores);
  return best > 0 && scores.indexOf(best) === scores.lastIndexOf(best) ? scores.indexOf(best) : -1;
}

/** Counts equal parts. Texts and objects count more, as numbers and flags often agree by chance. */
function likeness(a: unknown, b: unknown): number {
  const container = commonContainer(a, b);
  if (container === undefined || (idOf(a) !== undefined && idOf(b) !== undefined)) return 0;
  let [score, seen] = [0, 0];
  for (const [step, part] of container.entries(a)) {
    if (equals(part, container.get(b, step)))
      score += typeof part === 'string' || isObject(part) ? 3 : 1;
    if (++seen === MAX_PARTS) break;
  }
  return score;
}
