import { ruleOf } from '../../equiv/core/publish.js';
import type { Rule } from '../../equiv/core/rule.js';
import { revealUnchanged } from '../../equiv/core/token.js';
import type { Strategy } from '../../equiv/core/types.js';
import { structuralRule } from '../../equiv/structural/default.js';
import type { Keyed } from '../core/keyed.js';
import type { SameValue } from '../core/kind.js';
import type { Splice } from '../list/splices.js';
import type { ValueList } from '../list/value-list.js';
import type { PersistentMap } from '../map/map.js';
import type { PersistentSet } from '../set/set.js';
import type { AnyChange, Change, Patchable, SetChange } from './changes.js';
import { checkVersions } from './checks.js';
import { asList, isList } from './lists.js';

export function valueRuleOf(valueEquiv: unknown): Rule {
  return valueEquiv === undefined ? structuralRule : ruleOf(valueEquiv, 'valueEquiv');
}

export function sameUnder(values: Rule): SameValue {
  return (ours, theirs) => values.equals(ours, theirs);
}

/** The changes between two versions that are alike, with a token in the place of each key. */
export function tokenChanges(first: Keyed, second: Keyed, values: Rule): AnyChange[] {
  const changes: AnyChange[] = [];
  const isMap = first.shape === 'map';
  const report = (change: AnyChange) => changes.push(change) > 0;
  first.kind.pair(first, second, {
    left: (key, before) => report({ kind: 'removed', key, ...(isMap && { before }) }),
    right: (key, after) => report({ kind: 'added', key, ...(isMap && { after }) }),
    both: (key, before, _, after) =>
      Object.is(before, after) ||
      values.equals(before, after) ||
      report({ kind: 'changed', key, before, after }),
  });
  return changes;
}

export function withKey(change: AnyChange, rule: Rule): AnyChange {
  const key = revealUnchanged(change.key, rule);
  return key === change.key ? change : { ...change, key };
}

/**
 * The changes that turn one version into another. Values compare structurally, or by `valueEquiv`.
 * Costs only what the two do not share.
 * @example diff(map, map.set('a', 1)) // [{ kind: 'added', key: 'a', after: 1 }]
 */
export function diff<K, V>(
  before: PersistentMap<K, V> & Patchable,
  after: PersistentMap<K, V> & Patchable,
  valueEquiv?: Strategy<NoInfer<V>>,
): Change<K, V>[];
export function diff<T>(
  before: PersistentSet<T> & Patchable,
  after: PersistentSet<T> & Patchable,
): SetChange<T>[];
/**
 * The splices that turn one list into another. Items compare structurally, or by `itemEquiv`.
 * Costs only what the two do not share, and O(n) for unrelated lists.
 */
export function diff<T>(
  before: ValueList<T>,
  after: ValueList<T>,
  itemEquiv?: Strategy<NoInfer<T>>,
): Splice<T>[];
export function diff(
  before: Keyed | ValueList<unknown>,
  after: unknown,
  valueEquiv?: unknown,
): unknown[] {
  if (isList(before)) {
    const same = sameUnder(valueRuleOf(valueEquiv));
    return before.kind.splicesBetween(before.root, asList(after, 'diff').root, same);
  }
  checkVersions(before, after, 'diff');
  const changes = tokenChanges(before, after as Keyed, valueRuleOf(valueEquiv));
  return changes.map((change) => withKey(change, before.backend.rule));
}
