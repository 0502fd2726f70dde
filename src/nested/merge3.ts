import { deltaOf } from '../changes/delta.js';
import { itemsIn, type Policy } from '../changes/merge/dispute.js';
import { Merge } from '../changes/merge/merge.js';
import { readRules, type Rules } from '../changes/rules.js';
import type { Steps } from '../containers/errors.js';
import { MISSING } from '../contracts.js';
import { checkFunction } from '../equiv/core/errors.js';

/** A place that both sides changed, each in its own way. A side that lacks it has `undefined`. */
export interface DeepConflict {
  /** Indexes in it are positions in the base. */
  readonly path: readonly unknown[];
  readonly base: unknown;
  readonly ours: unknown;
  readonly theirs: unknown;
  /** Where each side has an item, if the conflict is over which 'movable' list it is in. */
  readonly places?: { readonly ours: readonly unknown[]; readonly theirs: readonly unknown[] };
}

/** The options of `merge3Deep`. */
export interface Merge3DeepOptions extends Rules {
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
  const scope = readRules(options, 'merge3Deep', ['resolve']);
  if (options.resolve !== undefined) checkFunction(options.resolve, '"resolve"');
  const conflicts: DeepConflict[] = [];
  const delta = deltaOf(base, theirs, scope);
  const merged = delta ? new Merge(listing(conflicts, options.resolve)).run(delta, ours) : ours;
  return { merged: orUndefined(merged) as T, conflicts };
}

const orUndefined = (value: unknown) => (value === MISSING ? undefined : value);

/** Lists each conflict, and keeps ours unless `resolve` says otherwise. */
function listing(conflicts: DeepConflict[], resolve: Merge3DeepOptions['resolve']): Policy {
  function settle(path: Steps, sides: unknown[], places?: DeepConflict['places']): unknown {
    const [base, ours, theirs] = sides.map(orUndefined);
    const conflict = { path: path.slice(), base, ours, theirs, ...(places && { places }) };
    conflicts.push(conflict);
    if (resolve === undefined) return sides[1];
    const value = resolve(conflict);
    if (value instanceof Promise && !sides.includes(value)) {
      throw new TypeError(
        'merge3Deep cannot wait for an async "resolve". Merge without it, settle the conflicts ' +
          'that are listed, and merge again with the answers.',
      );
    }
    if (value !== undefined) return value;
    // Where a side holds `undefined` and neither lacks the place, choosing it must not shift items.
    const edited = sides.slice(1);
    return edited.includes(undefined) && !edited.includes(MISSING) ? undefined : MISSING;
  }

  return {
    theirsWins: false,
    settle: ({ before, after }, ours, path) => settle(path, [before, ours, after]),
    // A stretch of several items has a conflict for each position in it.
    settleItems({ path, base, ours, theirs }) {
      const places = ours.path && theirs.path && { ours: ours.path, theirs: theirs.path };
      const kept: unknown[] = [];
      for (let i = 0; i < Math.max(ours.items.length, theirs.items.length); i++) {
        const sides = [base, ours.items, theirs.items].map((of) =>
          i < of.length ? of[i] : MISSING,
        );
        const at = i === 0 ? path : path.with(-1, (path.at(-1) as number) + i);
        kept.push(...itemsIn(settle(at, sides, places)));
      }
      return ours.items.length > 0 ? [kept, []] : [[], kept];
    },
  };
}
