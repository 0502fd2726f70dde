import { isKeyed } from '../collections/core/keyed.js';
import { MISSING } from '../contracts.js';
import { checkFunction } from '../equiv/core/errors.js';
import { checkOptions } from '../equiv/core/options.js';
import {
  deltaOf,
  replacement,
  type Delta,
  type SequenceDelta,
  type TableDelta,
} from '../changes/delta.js';
import type { Item } from '../changes/trace.js';
import { Merge, type Outcome } from './merge.js';

/** A place that both sides changed, each in its own way. A side that lacks it has `undefined`. */
export interface DeepConflict {
  /** Indexes in it are positions in the base. */
  readonly path: readonly unknown[];
  readonly base: unknown;
  readonly ours: unknown;
  readonly theirs: unknown;
}

/** The options of `merge3Deep`. */
export interface Merge3DeepOptions {
  /** Gives the value to keep, or `undefined` to leave it absent. By default ours stays. */
  readonly resolve?: ((conflict: DeepConflict) => unknown) | undefined;
}

/**
 * Brings together the changes that two states made to a common base, field by field and item by
 * item. `conflicts` lists the resolved ones too. It skips all that is shared with the base.
 * @example merge3Deep(saved, local, remote, { resolve: (conflict) => conflict.theirs }).merged
 */
export function merge3Deep<T>(
  base: T,
  ours: T,
  theirs: T,
  options: Merge3DeepOptions = {},
): { merged: T; conflicts: DeepConflict[] } {
  checkOptions(options, ['resolve'], 'merge3Deep');
  if (options.resolve !== undefined) checkFunction(options.resolve, '"resolve"');
  const merge = new ThreeWayMerge(options.resolve);
  const delta = deltaOf(base, theirs);
  const merged = delta === undefined ? ours : merge.apply(delta, ours);
  return { merged: orUndefined(merged) as T, conflicts: merge.conflicts };
}

const orUndefined = (value: unknown) => (value === MISSING ? undefined : value);

class ThreeWayMerge extends Merge {
  readonly conflicts: DeepConflict[] = [];

  constructor(private readonly resolve: Merge3DeepOptions['resolve']) {
    super();
  }

  protected override canEnter(delta: TableDelta | SequenceDelta, ours: unknown): boolean {
    if (!super.canEnter(delta, ours)) return false;
    if (delta.form === 'items' || delta.container.shape === 'record') return true;
    if (isKeyed(ours) && !ours.kind.orderCounts) return true;
    // A change to the whole, such as a new order, is that whichever side made it.
    return delta.container.pair(delta.before, ours) !== undefined;
  }

  protected settle({ before, after }: Delta, ours: unknown): unknown {
    const [base, theirs] = [orUndefined(before), orUndefined(after)];
    const conflict = { path: this.path.slice(), base, ours: orUndefined(ours), theirs };
    this.conflicts.push(conflict);
    const { resolve } = this;
    if (resolve === undefined) return ours;
    const value = resolve(conflict);
    if (value instanceof Promise && ![base, ours, theirs].includes(value)) {
      throw new TypeError(
        'merge3Deep cannot wait for an async "resolve". Merge without it, settle the conflicts ' +
          'that are listed, and merge again with the answers.',
      );
    }
    if (value !== undefined) return value;
    // Where a side holds `undefined` and neither lacks the place, choosing it must not shift items.
    const sides = [ours, after];
    return sides.includes(undefined) && !sides.includes(MISSING) ? undefined : MISSING;
  }

  protected settleItem(ours: Item, theirs: Item): Outcome {
    const value = this.settle(replacement(theirs.before, theirs.after), ours.after);
    return [value, ours.after === MISSING ? theirs : ours];
  }
}
