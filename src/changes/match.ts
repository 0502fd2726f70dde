// Which of the items that went from a list are which of those that came. A wrong match would put
// one side's edit on another item, where a missed one is only a conflict. So a match needs the same
// identity or source, an equal value, or more in common than any rival has.

import { commonContainer } from '../containers/container-of.js';
import { isObject } from '../equiv/core/atoms.js';
import { equals } from '../equiv/structural/default.js';
import { groupBy } from './grouping.js';
import type { Scope } from './rules.js';

/** An item in one version of a list. */
export interface Item {
  readonly index: number;
  readonly value: unknown;
  /** The identity of an object. A primitive is its own, and has none here. */
  readonly id: unknown;
  /** The same item in the other version. */
  match: Item | undefined;
  /** Where an item of the new version arrived, if it is new or has moved. */
  gap: number | undefined;
}

/** Items of the old version, and the items that stand in their place. */
export interface Stretch {
  /** Where it begins in the old version, and in the new. */
  readonly start: number;
  readonly otherStart: number;
  readonly gone: readonly Item[];
  readonly come: readonly Item[];
}

/** How many items with one hash are tried, so that the search stays linear. */
const MAX_TRIES = 8;
/** The most pairs in a stretch, and the most parts of an item, that are compared for likeness. */
const MAX_PAIRS = 1024;
const MAX_PARTS = 32;

export function link(old: Item, item: Item): void {
  old.match = item;
  item.match = old;
}

/** The identity of an object, or the primitive itself. */
export const identityOf = ({ id, value }: Item) => (isObject(value) ? id : value);

/** Each identity with its item, or with `undefined` where several have it. */
function byIdentity<T extends Item>(items: readonly T[]): Map<unknown, T | undefined> {
  const found = new Map<unknown, T | undefined>();
  for (const item of items) {
    const id = identityOf(item);
    if (id !== undefined) found.set(id, found.has(id) ? undefined : item);
  }
  return found;
}

/** Calls `visit` with each two items that alone have an identity, one in each group. */
export function eachNamesake<T extends Item>(a: T[], b: T[], visit: (a: T, b: T) => void): void {
  if (a.length === 0 || b.length === 0) return;
  const others = byIdentity(b);
  for (const [id, item] of byIdentity(a)) {
    const other = others.get(id);
    if (item && other && isObject(item.value) === isObject(other.value)) visit(item, other);
  }
}

export const goneIn = (stretches: readonly Stretch[]) => stretches.flatMap(({ gone }) => gone);
export const comeIn = (stretches: readonly Stretch[]) => stretches.flatMap(({ come }) => come);

const unmatched = (items: readonly Item[]) =>
  items.filter(({ match, value }) => !match && isObject(value));

const sameId = (old: Item, item: Item) => old.value === item.value || old.id === item.id;

export function matchItems(stretches: readonly Stretch[], { identities, equality }: Scope): void {
  const [gone, come] = [goneIn(stretches), comeIn(stretches)];
  eachNamesake(gone, come, link);
  matchBy(unmatched(gone), unmatched(come), (value) => identities.sourceOf(value), sameId);
  // One for one is an edit in place, and to hash it would read parts that are shared.
  const uneven = stretches.filter(({ gone, come }) => gone.length !== 1 || come.length !== 1);
  const areEqual = (old: Item, item: Item) => equality.same(old.value, item.value);
  matchBy(unmatched(goneIn(uneven)), unmatched(comeIn(uneven)), equality.hash, areEqual);
  for (const stretch of uneven) matchByLikeness(unmatched(stretch.gone), unmatched(stretch.come));
}

/** Matches items that have one label and pass `test`, first with first. */
function matchBy(
  gone: Item[],
  come: Item[],
  labelOf: (value: unknown) => unknown,
  test: (old: Item, item: Item) => boolean,
): void {
  if (gone.length === 0 || come.length === 0) return;
  /** The old items with each label, last first. */
  const waiting = groupBy(gone.reverse(), ({ value }) => labelOf(value));
  for (const item of come) {
    const rivals = waiting.get(labelOf(item.value)) ?? [];
    const tried = rivals.slice(-MAX_TRIES);
    const found = tried.findLastIndex((old) => test(old, item));
    if (found >= 0) link(rivals.splice(found - tried.length, 1)[0], item);
  }
}

/** Matches two items of a stretch if each is more like the other than like any else. */
function matchByLikeness(gone: Item[], come: Item[]): void {
  if (gone.length * come.length > MAX_PAIRS) return;
  const scores = gone.map((old) => come.map((item) => likeness(old, item)));
  scores.forEach((row, i) => {
    const j = soleBest(row);
    if (j >= 0 && soleBest(scores.map((other) => other[j])) === i) link(gone[i], come[j]);
  });
}

/** The index of the highest score, or -1 if it is tied or zero. */
function soleBest(scores: number[]): number {
  const best = Math.max(0, ...scores);
  return best > 0 && scores.indexOf(best) === scores.lastIndexOf(best) ? scores.indexOf(best) : -1;
}

/** Counts equal parts. Texts and objects count more, as numbers and flags often agree by chance. */
function likeness(old: Item, { value }: Item): number {
  const container = old.id === undefined ? commonContainer(old.value, value) : undefined;
  let [score, seen] = [0, 0];
  for (const [step, part] of container?.entries(old.value) ?? []) {
    const weight = typeof part === 'string' || isObject(part) ? 3 : 1;
    if (equals(part, container!.get(value, step))) score += weight;
    if (++seen === MAX_PARTS) break;
  }
  return score;
}
