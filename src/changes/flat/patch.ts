import { editToDelete } from '../../collections/core/edits.js';
import { editToStore } from '../../collections/core/entries.js';
import { iterable } from '../../collections/core/sources.js';
import { Transient } from '../../collections/core/transient.js';
import type { ValueList } from '../../collections/list/value-list.js';
import type { PersistentMap } from '../../collections/map/map.js';
import type { PersistentSet } from '../../collections/set/set.js';
import { lists } from '../../containers/sequences.js';
import { opposite } from '../change.js';
import { isList, patchable, readKeyChanges, readSplices } from './checks.js';
import type { Change, Patchable, SetChange, Splice } from './types.js';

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
  if (isList(collection)) return patchList(collection, readSplices([...iterable(changes)]));
  const transient = new Transient(patchable(collection, 'patch'));
  const isMap = transient.kind.shape === 'map';
  for (const change of readKeyChanges([...iterable(changes)])) {
    const { kind, key } = change;
    if (isMap && kind !== 'removed' && !('after' in (change as object))) {
      throw new TypeError(`A map's "${kind}" change needs an "after". Is this a set's change?`);
    }
    if (kind === 'removed') transient.write(editToDelete(key));
    else transient.write(editToStore(transient, key, isMap ? change.after : undefined));
  }
  return transient.done();
}

function patchList(list: ValueList<unknown>, splices: Splice<unknown>[]): unknown {
  const editor = lists.open(list);
  splices.forEach((splice, at) => {
    const { index, before, after } = splice;
    // What `diffDeep` gives for a list further down looks like a splice of this one.
    if ('path' in splice && Array.isArray(splice.path) && splice.path.length > 0) {
      throw new TypeError(
        `Splice ${at} has a path, so it is for a part of an item. Use patchDeep.`,
      );
    }
    if (index < 0 || index + before.length > editor.size) {
      throw new RangeError(
        `Splice ${at} removes ${before.length} from index ${index}, which is out of range for a ` +
          `list of size ${editor.size}. Apply it to the version that it came from.`,
      );
    }
    editor.splice(index, before.length, after);
  });
  return editor.done();
}

/**
 * The changes that undo these, last first. `patch(b, invert(diff(a, b)))` equals `a`.
 * Costs O(1) for each change.
 */
export function invert<K, V>(changes: Iterable<Change<K, V>>): Change<K, V>[];
export function invert<T>(changes: Iterable<SetChange<T>>): SetChange<T>[];
export function invert<T>(splices: Iterable<Splice<T>>): Splice<T>[];
export function invert(changes: Iterable<unknown>): unknown[] {
  const all = [...iterable(changes)];
  const areSplices = (all[0] as Splice<unknown> | undefined)?.kind === 'spliced';
  return (areSplices ? readSplices(all) : readKeyChanges(all)).map(opposite).reverse();
}
