// What became of each item of a list. A gap is a place between two items of the old version:
//
//   before   a   b   c   d          gap 0 lies before a, and gap 4 after d
//   after    d   a   b'  x  y       b is edited in place, c removed, d moved to gap 0,
//                                   and x and y are new in gap 4

import type { Sequence } from '../containers/container.js';
import type { Steps } from '../containers/errors.js';
import { isObject } from '../equiv/core/atoms.js';
import type { Hunk } from '../vector/hunks.js';
import { itemsOf } from '../vector/read.js';
import { alignArrays, diffVectors } from './align.js';
import { link, matchItems, type Item, type Stretch } from './match.js';
import type { Scope } from './rules.js';

/** Items without an `id` that went, and others that came in their place. */
export interface Replacement {
  readonly gone: readonly Item[];
  readonly come: readonly Item[];
}

export interface Trace {
  /** Where the two versions differ, in order. Items that are the same in both are left out. */
  readonly stretches: readonly Stretch[];
  readonly replacements: readonly Replacement[];
}

/** Whether an item of either version is in both, at the same place among the others. */
export function stays({ match, gap }: Item): boolean {
  return match !== undefined && gap === undefined && match.gap === undefined;
}

/** Whether any item was added, removed or moved. */
export function shifts({ stretches }: Trace): boolean {
  return stretches.some(({ gone, come }) => !gone.every(stays) || !come.every(stays));
}

/** Follows the items from one version to another. In a `ValueList` it skips what the two share. */
export function traceItems(
  sequence: Sequence,
  before: unknown,
  after: unknown,
  scope: Scope,
  path: Steps,
): Trace {
  const [a, b] = [sequence.vector(before), sequence.vector(after)];
  let hunks = diffVectors(a, b);
  // Where the edits were watched, an item that has come to equal another is still itself.
  const guesses = scope.identities.sources === undefined;
  if (guesses && hunks.some(mayHoldEqualItems)) hunks = diffVectors(a, b, scope.equality.same);

  const read = (values: unknown[], start: number): Item[] =>
    Array.from(values, (value, i) => ({
      index: start + i,
      value,
      id: scope.identities.idOf(value, path, start + i),
      match: undefined,
      gap: undefined,
    }));
  const stretches = hunks.map(({ start, end, otherStart, otherEnd }) => ({
    start,
    otherStart,
    gone: read(itemsOf(a, start, end), start),
    come: read(itemsOf(b, otherStart, otherEnd), otherStart),
  }));
  matchItems(stretches, scope);
  return { stretches, replacements: stretches.flatMap((stretch) => place(stretch, scope)) };
}

/** One item for one is gone into anyway. To compare it here too would do so again at each level. */
function mayHoldEqualItems({ start, end, otherStart, otherEnd }: Hunk): boolean {
  return (end - start) * (otherEnd - otherStart) > 1;
}

/** Decides which items of a stretch stayed in place, and gives the others their gaps. */
function place({ start, gone, come }: Stretch, scope: Scope): Replacement[] {
  const replacements: Replacement[] = [];
  // A primitive in a movable list is a name, and one name never stands for another.
  const isAnonymous = ({ id, value }: Item) =>
    id === undefined && (isObject(value) || scope.rule !== 'movable');

  const origins = come.map(({ match }) => match);
  for (const hunk of alignArrays(gone, origins)) {
    const arrivals = come.slice(hunk.otherStart, hunk.otherEnd);
    const removed = gone.slice(hunk.start, hunk.end).filter(({ match }) => !match);
    const added = arrivals.filter(({ match }) => !match);
    const edited = new Set<Item>();
    if (removed.length === added.length) {
      // With as many unmatched items in both versions, they pair by position.
      removed.forEach((old, i) => {
        const isEdit = old.id === undefined ? isAnonymous(old) : old.id === added[i].id;
        if (!isEdit) return;
        link(old, added[i]);
        edited.add(added[i]);
      });
    } else if (removed.some(isAnonymous) && added.some(isAnonymous)) {
      replacements.push({ gone: removed.filter(isAnonymous), come: added.filter(isAnonymous) });
    }
    let gap = start + hunk.end;
    for (const item of arrivals.reverse()) {
      if (edited.has(item)) gap = item.match!.index;
      else item.gap = gap;
    }
  }
  return replacements;
}
