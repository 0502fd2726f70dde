import type { Keyed } from '../../collections/core/keyed.js';
import type { ValueList } from '../../collections/list/value-list.js';
import type { PersistentMap } from '../../collections/map/map.js';
import type { PersistentSet } from '../../collections/set/set.js';
import { MISSING } from '../../contracts.js';
import { isObject } from '../../equiv/core/atoms.js';
import { checkFunction, describe } from '../../equiv/core/errors.js';
import { checkOptions } from '../../equiv/core/options.js';
import type { ReadonlyKey, Strategy } from '../../equiv/core/types.js';
import { deltaOf } from '../delta.js';
import { itemsIn, KEEP_OURS, Several, type Policy } from '../merge/dispute.js';
import { Merge } from '../merge/merge.js';
import { equalityOf, readRules } from '../rules.js';
import { checkVersions, isList, valueRuleOf } from './checks.js';
import { changeOf } from './diff.js';
import type { Change, Patchable } from './types.js';

/** A key that both sides changed, each in its own way. */
export interface Conflict<K, V> {
  readonly key: ReadonlyKey<K>;
  readonly ours: Change<K, V>;
  readonly theirs: Change<K, V>;
}

/** The options of `merge3`. */
export interface Merge3Options<K, V> {
  /** How values compare. By default, structurally. */
  readonly valueEquiv?: Strategy<V>;
  /** Gives the value to keep, or `undefined` to leave the key absent. By default ours stays. */
  readonly resolve?: (conflict: Conflict<K, V>) => V | undefined;
}

/** A stretch of a list on which two sides disagree, with the items that each version has there. */
export interface ListConflict<T> {
  /** Where the stretch begins in the base. */
  readonly index: number;
  readonly base: T[];
  readonly ours: T[];
  readonly theirs: T[];
}

/** The options of `merge3` for lists. */
export interface ListMerge3Options<T> {
  /** How items compare. By default, structurally. */
  readonly valueEquiv?: Strategy<T>;
  /** Gives the items to keep in the stretch, which may be none. By default ours stay. */
  readonly resolve?: (conflict: ListConflict<T>) => Iterable<T> & object;
}

/**
 * Brings together the changes that two versions made to a common base. The same change on both
 * sides is no conflict, so sets never have one. `conflicts` lists the resolved ones too.
 * Costs only what the versions do not share with the base.
 */
export function merge3<K, V, C extends Patchable>(
  base: PersistentMap<K, V> & C,
  ours: NoInfer<C>,
  theirs: NoInfer<C>,
  options?: Merge3Options<NoInfer<K>, NoInfer<V>>,
): { merged: C; conflicts: Conflict<K, V>[] };
export function merge3<C extends PersistentSet<unknown> & Patchable>(
  base: C,
  ours: C,
  theirs: C,
): { merged: C; conflicts: never[] };
/**
 * Brings together two lists' changes, as `merge3Deep` does, but never goes into an item. Insertions
 * at one place are no conflict: ours come first. Costs only what is not shared with the base.
 */
export function merge3<T>(
  base: ValueList<T>,
  ours: ValueList<T>,
  theirs: ValueList<T>,
  options?: ListMerge3Options<NoInfer<T>>,
): { merged: ValueList<T>; conflicts: ListConflict<T>[] };
export function merge3(
  base: unknown,
  ours: unknown,
  theirs: unknown,
  options: { readonly valueEquiv?: unknown; readonly resolve?: (conflict: never) => unknown } = {},
): { merged: unknown; conflicts: unknown[] } {
  checkOptions(options, ['valueEquiv', 'resolve'], 'merge3');
  const resolve = options.resolve as ((conflict: unknown) => unknown) | undefined;
  if (resolve !== undefined) checkFunction(resolve, '"resolve"');
  const values = valueRuleOf(options.valueEquiv);
  checkVersions(base, ours, 'merge3');
  checkVersions(base, theirs, 'merge3');

  const conflicts: object[] = [];
  function ask(conflict: object, fallback: unknown): unknown {
    conflicts.push(conflict);
    return resolve ? resolve(conflict) : fallback;
  }
  const policy = isList(base) ? listPolicy(ask) : keyPolicy(base as Keyed, ask);
  const equality = equalityOf((a, b) => values.equals(a, b), values);
  const oneLevel = readRules({ paths: { '*': 'whole' } }, 'merge3', [], equality);
  const delta = deltaOf(base, theirs, oneLevel);
  const merged = delta ? new Merge(policy).run(delta, ours) : ours;
  if (isList(base)) (conflicts as ListConflict<unknown>[]).sort((a, b) => a.index - b.index);
  return { merged, conflicts };
}

/** Lists a conflict, and gives what `resolve` says, or else the fallback. */
type Ask = (conflict: object, fallback: unknown) => unknown;

const UNRESOLVED = Symbol();

function keyPolicy(base: Keyed, ask: Ask): Policy {
  return {
    ...KEEP_OURS,
    settle(delta, ours, [key]) {
      const { before, after } = delta;
      // Two ways to write one key are no conflict here, as `diff` sees no change in them.
      if (base.shape === 'set' || 'isOfKey' in delta) return after === MISSING ? after : ours;
      const sides = { ours: changeOf(key, before, ours), theirs: changeOf(key, before, after) };
      const value = ask({ key, ...sides }, UNRESOLVED);
      if (value === UNRESOLVED) return ours;
      return value === undefined ? MISSING : value;
    },
  };
}

function listPolicy(ask: Ask): Policy {
  type Items = Iterable<unknown>;
  function resolved(index: unknown, base: Items, ours: Items, theirs: Items): unknown[] {
    const items = ask({ index, base: [...base], ours: [...ours], theirs: [...theirs] }, ours);
    if (isObject(items) && Symbol.iterator in items) return [...(items as Items)];
    throw new TypeError(
      `For lists, "resolve" must return the items to keep, but it gave ${describe(items)}. ` +
        'Return an array, such as conflict.theirs or [].',
    );
  }

  return {
    theirsWins: false,
    settle({ before, after }, ours, path) {
      if (path.length > 0) return new Several(resolved(path[0], [before], itemsIn(ours), [after]));
      const list = ours as ValueList<unknown>;
      return list.withSplice(0, list.size, resolved(0, before as Items, list, after as Items));
    },
    settleItems({ path: [index], base, ours, theirs }) {
      if (ours.gap === theirs.gap) {
        const items = resolved(index, base, ours.items, theirs.items);
        return ours.items.length > 0 ? [items, []] : [[], items];
      }
      // The sides have it at different places, and each of those is a conflict.
      const at = ({ items, gap }: typeof ours, our: Items, their: Items) =>
        items.length === 0 ? [] : resolved(gap ?? index, gap === undefined ? base : [], our, their);
      return [at(ours, ours.items, []), at(theirs, [], theirs.items)];
    },
  };
}
