// A list, whole or as splices on one that came before.

import type { ValueList } from '../../collections/list/value-list.js';
import type { Hunk } from '../../vector/hunks.js';
import { diffVectors } from '../../changes/align.js';
import { LIST_VERSION } from '../format.js';
import { isSmall, NEAR, type Lineage } from './lineage.js';
import { tagged, valueStep, type Context, type Recipe } from './recipe.js';
import { sizeOfHunks, spliceRecipe } from './splices.js';

export type List = ValueList<unknown>;

/** A quick sign that two small lists may be versions of one. */
const haveCommonEnd = (a: List, b: List) =>
  Object.is(a.first(), b.first()) || Object.is(a.last(), b.last());

function smallestSplicing(list: List, lineage: Lineage<List>, forerunner: unknown) {
  if (lineage.has(forerunner)) {
    const hunks = diffVectors(forerunner.root, list.root);
    if (sizeOfHunks(hunks) <= Math.min(NEAR, list.size >> 1)) return { base: forerunner, hunks };
  }
  let bases = lineage.relatives(list);
  let most = list.size;
  if (bases.length === 0 && isSmall(list)) {
    bases = lineage.recent(forerunner).filter((other) => haveCommonEnd(list, other));
    most >>= 1;
  }
  let best: { base: List; hunks: Hunk[] } | undefined;
  for (const base of bases) {
    const hunks = diffVectors(base.root, list.root);
    const size = sizeOfHunks(hunks);
    if (size >= most) continue;
    best = { base, hunks };
    most = size;
    // One splice of one item is as good as it gets, and each further base costs a diff.
    if (hunks.length === 1 && hunks[0].otherEnd - hunks[0].otherStart <= 1) break;
  }
  return best;
}

export function listRecipe(
  list: List,
  lineage: Lineage<List>,
  forerunner: unknown,
  context: Context,
): Recipe {
  context.noteVersion(LIST_VERSION);
  const best = smallestSplicing(list, lineage, forerunner);
  // Before the copy, as a few joins of a list with itself make a thousand million items.
  context.checkRoom(best ? sizeOfHunks(best.hunks) : list.size);
  if (best) {
    return spliceRecipe({ ...best, before: best.base.root, after: list.root, step: valueStep });
  }
  return {
    parts: list.toArray(),
    step: valueStep,
    forerunner: (index) => (lineage.has(forerunner) ? forerunner.get(index) : undefined),
    assemble: (entries) => tagged(list.kind.tag, { entries }),
  };
}
