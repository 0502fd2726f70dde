import type { Same } from '../../vector/hunks.js';
import { diffVectors } from '../../vector/diff.js';
import { spliceVector } from '../../vector/edit.js';
import { sizeOf, type Vector } from '../../vector/node.js';
import { itemAt, itemsOf } from '../../vector/read.js';
import { changesNothing, checkItems } from './checks.js';
import type { ValueList } from './value-list.js';

/**
 * One stretch in which two versions of a list differ: `after` takes the place of `before`. Splices
 * apply in order, so `index` counts in the list as the earlier ones have left it.
 */
export interface Splice<T> {
  readonly kind: 'spliced';
  readonly index: number;
  readonly before: T[];
  readonly after: T[];
}

/** The splices that turn one vector or array into another, by identity or else by `same`. */
export function splicesBetween(a: Vector, b: Vector, same?: Same): Splice<unknown>[] {
  return diffVectors(a, b, same).map(({ start, end, otherStart, otherEnd }) => ({
    kind: 'spliced',
    index: otherStart,
    before: itemsOf(a, start, end),
    after: itemsOf(b, otherStart, otherEnd),
  }));
}

/** Applies splices in order. Of `before`, only the length is read. */
export function applySplices<T>(list: ValueList<T>, splices: readonly Splice<T>[]): ValueList<T> {
  let { root } = list;
  const current = { get: (index: number) => itemAt(root, index) };
  splices.forEach((splice, at) => {
    const { index, after } = splice;
    const count = splice.before.length;
    // What `diffDeep` gives for a list further down looks like a splice of this one.
    if ('path' in splice && Array.isArray(splice.path) && splice.path.length > 0) {
      throw new TypeError(
        `Splice ${at} has a path, so it is for a part of an item. Use patchDeep.`,
      );
    }
    const size = sizeOf(root);
    if (index < 0 || index + count > size) {
      throw new RangeError(
        `Splice ${at} removes ${count} from index ${index}, which is out of range for a list of ` +
          `size ${size}. Apply it to the version that it came from.`,
      );
    }
    if (changesNothing(current, index, count, after)) return;
    root = spliceVector(root, index, count, checkItems(after, size - count));
  });
  return list.withRoot(root);
}
