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

/**
 * One stretch in which two versions of a list differ: `after` takes the place of `before`. Splices
 * apply in order, so `index` counts in the list as the earlier ones have left it.
 */
export interface Splice<T> {
  readonly kind: 'spliced';
  readonly index: number;
  readonly before: T[];
  readonly after: T[];
}

/** A collection in which a key has no position, so that changes can describe it. */
export interface Patchable {
  readonly [Symbol.toStringTag]: 'ValueMap' | 'ValueSet' | 'SortedMap' | 'SortedSet';
}
