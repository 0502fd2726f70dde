import { checkFunction } from '../../equiv/core/errors.js';
import { checkOptions } from '../../equiv/core/options.js';
import type { Rule } from '../../equiv/core/rule.js';
import { keepable } from '../../equiv/core/token.js';
import type { ReadonlyKey, Strategy } from '../../equiv/core/types.js';
import { Edit, MISSING } from '../../contracts.js';
import { lastWins, type Keyed } from '../core/keyed.js';
import type { ListConflict, ListMerge3Options } from '../list/merge.js';
import type { ValueList } from '../list/value-list.js';
import type { PersistentMap } from '../map/map.js';
import { Transient } from '../core/transient.js';
import type { PersistentSet } from '../set/set.js';
import type { AnyChange, Change, Patchable } from './changes.js';
import { checkVersions } from './checks.js';
import { sameUnder, tokenChanges, valueRuleOf, withKey } from './diff.js';
import { asList, isList } from './lists.js';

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
 * Brings together two lists' changes by their positions in the base. Insertions at one place are
 * no conflict: ours come first. Costs only what the versions do not share with the base.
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
  if (isList(base)) {
    const versions = [base, asList(ours, 'merge3'), asList(theirs, 'merge3')];
    return base.kind.mergeLists(versions, sameUnder(values), resolve);
  }
  checkVersions(base, ours, 'merge3');
  checkVersions(base, theirs, 'merge3');
  return mergeKeyed([base, ours, theirs] as Keyed[], values, resolve);
}

function mergeKeyed(
  [base, ours, theirs]: readonly Keyed[],
  values: Rule,
  resolve?: (conflict: Conflict<unknown, unknown>) => unknown,
): { merged: Keyed; conflicts: Conflict<unknown, unknown>[] } {
  const { backend } = base;
  const ourChanges = tokenChanges(base, ours, values);
  const tokens = ourChanges.map((change) => change.key);
  const oursByKey = backend.build(tokens, ourChanges, lastWins).root;
  const agree = (a: AnyChange, b: AnyChange) =>
    a.kind === b.kind && (Object.is(a.after, b.after) || values.equals(a.after, b.after));

  const transient = new Transient(ours);
  const conflicts: Conflict<unknown, unknown>[] = [];
  for (const change of tokenChanges(base, theirs, values)) {
    const rival = backend.find(oursByKey, change.key, false) as AnyChange | typeof MISSING;
    if (rival === MISSING) {
      transient.write(new Edit(change.key, change.kind === 'removed' ? MISSING : change.after));
    } else if (!agree(rival, change)) {
      const sides = { ours: withKey(rival, backend.rule), theirs: withKey(change, backend.rule) };
      const conflict = { key: sides.ours.key, ...sides } as Conflict<unknown, unknown>;
      conflicts.push(conflict);
      if (!resolve) continue;
      const value = keepable(resolve(conflict));
      transient.write(new Edit(rival.key, value === undefined ? MISSING : value));
    }
  }
  return { merged: transient.done(), conflicts };
}
