import { editToDelete, editToSet } from '../core/edits.js';
import { iterable } from '../core/sources.js';
import type { Splice } from '../list/splices.js';
import type { ValueList } from '../list/value-list.js';
import type { PersistentMap } from '../map/map.js';
import { Transient } from '../core/transient.js';
import type { PersistentSet } from '../set/set.js';
import type { AnyChange, Change, Patchable, SetChange } from './changes.js';
import { patchable, readChanges } from './checks.js';
import { checkSplices, invertSplice, isList, isSplice } from './lists.js';

/** The changes that a map or a set takes. */
export type ChangeOf<C> =
  C extends PersistentMap<infer K, infer V>
    ? Change<K, V>
    : C extends PersistentSet<infer T>
      ? SetChange<T>
      : never;

/**
 * Applies changes in order, as they stand: `before` is not checked.
 * `patch(a, diff(a, b))` equals `b`. Costs O(log n) for each change.
 */
export function patch<C extends Patchable>(collection: C, changes: Iterable<ChangeOf<C>>): C;
/** Applies splices in order. Of `before`, only the length is read. Costs O(log n + k) for each. */
export function patch<T>(list: ValueList<T>, splices: Iterable<Splice<NoInfer<T>>>): ValueList<T>;
export function patch(collection: unknown, changes: Iterable<unknown>): unknown {
  if (isList(collection)) {
    return collection.kind.applySplices(collection, checkSplices([...iterable(changes)]));
  }
  const transient = new Transient(patchable(collection, 'patch'));
  const { backend } = transient;
  const isMap = transient.kind.shape === 'map';
  for (const change of readChanges(changes as Iterable<AnyChange>)) {
    const { kind, key, after } = change;
    if (isMap && kind !== 'removed' && !('after' in change)) {
      throw new TypeError(`A map's "${kind}" change needs an "after". Is this a set's change?`);
    }
    if (kind === 'removed') transient.write(editToDelete(key));
    else transient.write(editToSet(backend, key, isMap ? after : undefined));
  }
  return transient.done();
}

const OPPOSITE = { added: 'removed', removed: 'added', changed: 'changed' } as const;

/**
 * The changes that undo these, last first. `patch(b, invert(diff(a, b)))` equals `a`.
 * Costs O(1) for each change.
 */
export function invert<K, V>(changes: Iterable<Change<K, V>>): Change<K, V>[];
export function invert<T>(changes: Iterable<SetChange<T>>): SetChange<T>[];
export function invert<T>(splices: Iterable<Splice<T>>): Splice<T>[];
export function invert(changes: Iterable<unknown>): unknown[] {
  const all = [...iterable(changes)];
  if (isSplice(all[0])) return checkSplices(all).map(invertSplice).reverse();
  return readChanges(all as AnyChange[])
    .reverse()
    .map((change) => ({
      kind: OPPOSITE[change.kind],
      key: change.key,
      ...('after' in change && { before: change.after }),
      ...('before' in change && { after: change.before }),
    }));
}
