import type { Collection } from '../shared/collection.js';
import { deleting, setting } from '../shared/edits.js';
import type { PersistentMap } from '../shared/map.js';
import { Session } from '../shared/session.js';
import type { PersistentSet } from '../shared/set.js';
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
export function patch(collection: unknown, changes: Iterable<AnyChange>): Collection {
  const session = new Session(patchable(collection, 'patch'));
  const { store, isMap } = session.origin;
  for (const change of readChanges(changes)) {
    const { kind, key, after } = change;
    if (isMap && kind !== 'removed' && !('after' in change)) {
      throw new TypeError(`A map's "${kind}" change needs an "after". Is this a set's change?`);
    }
    if (kind === 'removed') session.write(deleting(key));
    else session.write(setting(store, key, isMap ? after : undefined));
  }
  return session.done();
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
