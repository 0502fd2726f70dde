import type { Keyed } from '../core/keyed.js';
import { editToDelete, editToSet } from '../core/edits.js';
import type { PersistentMap } from '../map/map.js';
import { Transient } from '../core/transient.js';
import type { PersistentSet } from '../set/set.js';
import type { AnyChange, Change, Patchable, SetChange } from './changes.js';
import { patchable, readChanges } from './checks.js';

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
export function patch(collection: unknown, changes: Iterable<AnyChange>): Keyed {
  const transient = new Transient(patchable(collection, 'patch'));
  const { backend } = transient;
  const isMap = transient.kind.shape === 'map';
  for (const change of readChanges(changes)) {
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
export function invert(changes: Iterable<AnyChange>): AnyChange[] {
  return readChanges(changes)
    .reverse()
    .map((change) => ({
      kind: OPPOSITE[change.kind],
      key: change.key,
      ...('after' in change && { before: change.after }),
      ...('before' in change && { after: change.before }),
    }));
}
