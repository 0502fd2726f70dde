import type { Keyed } from '../../collections/core/keyed.js';
import type { ValueList } from '../../collections/list/value-list.js';
import type { PersistentMap } from '../../collections/map/map.js';
import type { PersistentSet } from '../../collections/set/set.js';
import { pairKeyed } from '../../containers/pair-keyed.js';
import { MISSING } from '../../contracts.js';
import type { Strategy } from '../../equiv/core/types.js';
import { itemsOf } from '../../vector/read.js';
import { diffVectors } from '../align.js';
import { checkVersions, isList, valueRuleOf } from './checks.js';
import type { Change, Patchable, SetChange, Splice } from './types.js';

/** The change to one key of a map. Either value can be `MISSING`. */
export function changeOf(key: unknown, before: unknown, after: unknown): Change<unknown, unknown> {
  if (before === MISSING) return { kind: 'added', key, after };
  if (after === MISSING) return { kind: 'removed', key, before };
  return { kind: 'changed', key, before, after };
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
  checkVersions(before, after, 'diff');
  const values = valueRuleOf(valueEquiv);
  const same = (a: unknown, b: unknown) => values.equals(a, b);
  if (isList(before)) {
    const [a, b] = [before.root, (after as typeof before).root];
    return diffVectors(a, b, same).map(({ start, end, otherStart, otherEnd }) => ({
      kind: 'spliced',
      index: otherStart,
      before: itemsOf(a, start, end),
      after: itemsOf(b, otherStart, otherEnd),
    }));
  }
  const isSet = before.shape === 'set';
  const changes: unknown[] = [];
  for (const pair of pairKeyed(before, after as Keyed, { keys: false })!) {
    const change = changeOf(pair.step, pair.before, pair.after);
    if (change.kind === 'changed' && same(pair.before, pair.after)) continue;
    changes.push(isSet ? { kind: change.kind, key: change.key } : change);
  }
  return changes;
}
