import { describe } from '../equiv/core/errors.js';
import { isIndex } from '../containers/sequences.js';

/**
 * One difference between two states. A set's member is the last step of its path, with no `before`
 * or `after`. `index` is where a splice begins, or a key's position in an ordered collection.
 */
export type DeepChange =
  | {
      readonly kind: 'added' | 'removed' | 'changed';
      readonly path: readonly unknown[];
      readonly index?: number;
      readonly before?: unknown;
      readonly after?: unknown;
    }
  | {
      readonly kind: 'spliced';
      readonly path: readonly unknown[];
      readonly index: number;
      readonly before: readonly unknown[];
      readonly after: readonly unknown[];
    };

/** Says that `path[depth]` is the index of the item with this identity. */
export interface NamedItem {
  readonly depth: number;
  readonly id: unknown;
}

/** A path, with the names of the items that it goes through. */
export interface NamedPath {
  readonly path: readonly unknown[];
  readonly items?: readonly NamedItem[];
}

/**
 * An item goes from `index` in the list at `path` to another place, which counts in the state as
 * it is once the item has been taken out.
 */
export interface Move extends NamedPath {
  readonly kind: 'moved';
  readonly index: number;
  readonly to: NamedPath & { readonly index: number };
  /** The item's identity, or its key in an ordered collection. */
  readonly id?: unknown;
  /** The item itself, where it has no identity. */
  readonly item?: unknown;
}

/** One difference between two states, under rules. */
export type TrackedChange = (DeepChange & NamedPath) | Move;

const OPPOSITE = {
  added: 'removed',
  removed: 'added',
  changed: 'changed',
  spliced: 'spliced',
  moved: 'moved',
} as const;

/** Checks changes, which may have come from anywhere. */
export function readChanges(changes: Iterable<TrackedChange>): TrackedChange[] {
  if (typeof changes?.[Symbol.iterator] !== 'function') {
    throw new TypeError(
      `Expected the changes that diffDeep returns, but got ${describe(changes)}.`,
    );
  }
  return Array.from(changes, (change, index) => {
    const lack = lackIn(change);
    if (lack === undefined) return change;
    throw new TypeError(
      `Change ${index} is ${describe(change)} without ${lack}. Pass what diffDeep returns.`,
    );
  });
}

function lackIn(change: TrackedChange): string | undefined {
  if (!Object.keys(OPPOSITE).includes(change?.kind)) {
    return 'a kind of "added", "removed", "changed", "spliced" or "moved"';
  }
  const lack = lackInPlace(change, change.kind === 'spliced' || change.kind === 'moved');
  if (lack !== undefined) return lack;
  if (change.kind === 'moved') return lackInPlace(change.to ?? {}, true)?.concat(' in "to"');
  const hasItems = Array.isArray(change.before) && Array.isArray(change.after);
  return change.kind !== 'spliced' || hasItems ? undefined : 'arrays as its "before" and "after"';
}

function lackInPlace(place: NamedPath & { index?: number }, needsIndex: boolean) {
  const { path, index, items = [] } = place;
  if (!Array.isArray(path)) return 'an array as its path';
  if ((needsIndex || index !== undefined) && !isIndex(index, Infinity)) {
    return 'a whole number from 0 up as its index';
  }
  const areNames = Array.isArray(items) && items.every((item) => isIndex(item?.depth, path.length));
  return areNames ? undefined : 'a depth within its path for each of its "items"';
}

/** The change that undoes one of any shape, but for a move. */
export function opposite<C extends { kind: keyof typeof OPPOSITE }>(change: C): C {
  const { before, after, ...place } = change as C & { before?: unknown; after?: unknown };
  return {
    ...(place as C),
    kind: OPPOSITE[change.kind],
    ...('after' in change && { before: after }),
    ...('before' in change && { after: before }),
  };
}

/**
 * The changes that undo these, last first. `patchDeep(b, invertDeep(diffDeep(a, b)))` equals `a`.
 * Costs O(1) for each change.
 */
export function invertDeep(changes: Iterable<DeepChange>): DeepChange[];
export function invertDeep(changes: Iterable<TrackedChange>): TrackedChange[];
export function invertDeep(changes: Iterable<TrackedChange>): TrackedChange[] {
  return readChanges(changes)
    .reverse()
    .map((change) => {
      if (change.kind !== 'moved') return opposite(change);
      const { path, items, index, to, ...rest } = change;
      return { ...rest, ...to, to: { path, ...(items && { items }), index } };
    });
}
