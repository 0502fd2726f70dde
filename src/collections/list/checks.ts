// Reading the indexes and items that callers pass to a list or its draft.

import { describe } from '../../equiv/core/errors.js';
import { keepable } from '../../equiv/core/token.js';
import { MAX_SIZE } from '../../vector/widths.js';

export function notAnIndex(index: unknown, size: number): TypeError {
  return new TypeError(
    `An index must be a whole number, but it is ${describe(index)}, in a list of size ${size}.`,
  );
}

function badIndex(index: number, size: number, last: number): Error {
  if (!Number.isInteger(index)) return notAnIndex(index, size);
  const wayOut = last < 0 ? 'Add an item with push' : `Use one from 0 to ${last}`;
  return new RangeError(`Index ${index} is out of range for a list of size ${size}. ${wayOut}.`);
}

/** Checks the index of an item. */
export function checkIndex(index: number, size: number): void {
  if (!(Number.isInteger(index) && index >= 0 && index < size))
    throw badIndex(index, size, size - 1);
}

/** Checks an index at which to insert, which may be the size. */
export function checkGap(index: number, size: number): void {
  if (!(Number.isInteger(index) && index >= 0 && index <= size)) throw badIndex(index, size, size);
}

export function checkSize(size: number): void {
  if (size <= MAX_SIZE) return;
  throw new RangeError(
    `A list holds at most ${MAX_SIZE} items, but this one would hold ${size}. Split it up.`,
  );
}

/** Checks items that are about to join `size` others. */
export function checkItems<T>(items: readonly T[], size: number): readonly T[] {
  checkSize(size + items.length);
  for (let i = 0; i < items.length; i++) keepable(items[i]);
  return items;
}

/** How many items an array's `splice` would remove from `index`, given `argumentCount` arguments. */
export function spliceCount(count: unknown, room: number, argumentCount: number): number {
  if (argumentCount < 2) return argumentCount * room;
  return Math.min(Math.max(Math.trunc(count as number) || 0, 0), room);
}

/** Whether a splice would put back the very items that it takes out. */
export function changesNothing(
  list: { get(index: number): unknown },
  index: number,
  count: number,
  items: readonly unknown[],
): boolean {
  if (count !== items.length) return false;
  for (let i = 0; i < count; i++) if (!Object.is(items[i], list.get(index + i))) return false;
  return true;
}
