import type { ReadonlyKey } from '../../equiv/core/types.js';

/** How one key differs between two versions of a map. */
export type Change<K, V> =
  | { readonly kind: 'added'; readonly key: ReadonlyKey<K>; readonly after: V }
  | { readonly kind: 'removed'; readonly key: ReadonlyKey<K>; readonly before: V }
  | {
      readonly kind: 'changed';
      readonly key: ReadonlyKey<K>;
      readonly before: V;
      readonly after: V;
    };

/** How one item differs between two versions of a set. */
export interface SetChange<T> {
  readonly kind: 'added' | 'removed';
  readonly key: ReadonlyKey<T>;
}

/** A change to a map or a set, with its types set aside. */
export interface AnyChange {
  readonly kind: 'added' | 'removed' | 'changed';
  readonly key: unknown;
  readonly before?: unknown;
  readonly after?: unknown;
}

/** A collection in which a key has no position, so that changes can describe it. */
export interface Patchable {
  readonly [Symbol.toStringTag]: 'ValueMap' | 'ValueSet' | 'SortedMap' | 'SortedSet';
}
