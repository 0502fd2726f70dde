// Applies the splices of a `Splice` node.

import type { ValueList } from '../../collections/list/value-list.js';
import { spliceVector } from '../../vector/edit.js';
import { MAX_SIZE } from '../../vector/widths.js';
import { asList, unexpected } from '../format.js';

/** `items` take the place of `count` from `start`, which is a position in the base. */
export type Splice = readonly [start: number, count: number, items: unknown[]];

/** Checks that splices rise, and lie within a base of this size. Their items are still nodes. */
export function checkSplices(json: unknown, size: number): void {
  let end = 0;
  let nextSize = size;
  for (const splice of asList(json)) {
    const { 0: start, 1: count, 2: items, length } = asList(splice) as unknown as Splice;
    const fits = Number.isInteger(start) && Number.isInteger(count) && start >= end && count >= 0;
    if (length !== 3 || !fits || (end = start + count) > size) {
      throw unexpected(splice, `[start, count, items], rising, within ${size} parts`);
    }
    nextSize += asList(items).length;
  }
  if (nextSize > MAX_SIZE) throw unexpected(nextSize, `at most ${MAX_SIZE} parts`);
}

export function spliceList(list: ValueList<unknown>, splices: readonly Splice[]): unknown {
  // From the end, so that each start is still a position in the base.
  const root = splices.reduceRight(
    (vector, [start, count, items]) => spliceVector(vector, start, count, items),
    list.root,
  );
  return list.withRoot(root);
}

export function spliceParts(base: readonly unknown[], splices: readonly Splice[]): unknown[] {
  const parts: unknown[] = [];
  let next = 0;
  for (const [start, count, items] of splices) {
    while (next < start) parts.push(base[next++]);
    for (const item of items) parts.push(item);
    next += count;
  }
  while (next < base.length) parts.push(base[next++]);
  return parts;
}
