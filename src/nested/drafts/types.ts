import type { ValueMap } from '../../collections/hashed/value-map.js';
import type { UndoHistory } from '../../collections/history/undo-history.js';
import type { ValueList } from '../../collections/list/value-list.js';
import type { PersistentMap } from '../../collections/map/map.js';
import type { OrderedMap } from '../../collections/ordered/ordered-map.js';
import type { SortedMap } from '../../collections/sorted/sorted-map.js';
import type { HistoryOf, Leaf } from '../path-types.js';

/**
 * A `T` as a recipe gets it: writable at any depth, in the values of collections too. Keys and the
 * members of this library's sets stay read-only. A collection keeps its type, so a new one can be
 * assigned in its place.
 */
export type Draft<T> = unknown extends T
  ? T
  : T extends readonly unknown[]
    ? number extends T['length']
      ? Draft<T[number]>[]
      : WritableFields<T>
    : T extends PersistentMap<infer K, infer V>
      ? MapLike<T, K, Draft<V>>
      : T extends ValueList<infer Item>
        ? ValueList<Draft<Item>>
        : T extends HistoryOf<infer State>
          ? UndoHistory<Draft<State>> & { present: Draft<State> }
          : T extends ReadonlyMap<infer K, infer V>
            ? Map<K, Draft<V>>
            : T extends ReadonlySet<infer Member>
              ? Set<Draft<Member>>
              : T extends Leaf
                ? T
                : WritableFields<T> extends infer Fields
                  ? HasPrivateState<T> extends true
                    ? T
                    : Fields
                  : never;

type WritableFields<T> = { -readonly [Name in keyof T]: Draft<T[Name]> };

/** A mapped type drops private members, so a class that has some stays as it is. */
type HasPrivateState<T> = { [Name in keyof T]: T[Name] } extends T ? false : true;

type MapLike<T, K, V> = T extends { readonly [Symbol.toStringTag]: 'ValueMap' }
  ? ValueMap<K, V>
  : T extends { readonly [Symbol.toStringTag]: 'SortedMap' }
    ? SortedMap<K, V>
    : T extends { readonly [Symbol.toStringTag]: 'OrderedMap' }
      ? OrderedMap<K, V>
      : PersistentMap<K, V>;

/** Changes its draft, or else returns the next state. */
export type Recipe<State, Args extends unknown[] = []> = (
  draft: NoInfer<Draft<State>>,
  ...args: Args
) => NoInfer<State | Draft<State>> | void;

/** Any state of which `T` is the draft. `DeepReadonly` would stop at a collection. */
export type ReadOnly<T> = unknown extends T
  ? T
  : T extends PersistentMap<infer K, infer V>
    ? MapLike<T, K, ReadOnly<V>>
    : T extends ValueList<infer Item>
      ? ValueList<ReadOnly<Item>>
      : T extends HistoryOf<infer State>
        ? UndoHistory<ReadOnly<State>>
        : T extends Map<infer K, infer V>
          ? ReadonlyMap<K, ReadOnly<V>>
          : T extends Set<infer Member>
            ? ReadonlySet<ReadOnly<Member>>
            : T extends Leaf
              ? T
              : { readonly [Name in keyof T]: ReadOnly<T[Name]> };
