import { publish } from '../../equiv/core/publish.js';
import type { Equiv, KeyLike, KeyOrder, Order, ReadonlyKey } from '../../equiv/core/types.js';
import { ValueSet } from '../hashed/value-set.js';
import { edited } from '../shared/collection.js';
import { lend } from '../shared/family-methods.js';
import { SetDraft } from '../shared/set-draft.js';
import { PersistentSet } from '../shared/set.js';
import { filled, strategyFor } from '../shared/sources.js';
import type { Store } from '../shared/store.js';
import { sortedMethods, type SortedMethods } from './queries.js';
import { sortedStore } from './store.js';

/** A persistent set in the order of its items. Items are equal when the order says so. */
export class SortedSet<T> extends PersistentSet<T> {
  /** An empty set, under `Eq.structural` unless given a strategy. Costs O(1). */
  static empty<T>(equiv?: Order<T>): SortedSet<T> {
    const store = sortedStore(strategyFor(equiv));
    return new SortedSet(store, store.empty, 0);
  }

  /**
   * A set of these items. Of equal ones the first stays. A set as the source keeps its strategy
   * unless given another. Costs O(n log n).
   */
  static from<T>(items: PersistentSet<T> | Iterable<T>, equiv?: Order<NoInfer<T>>): SortedSet<T>;
  /** The same, where the strategy says what type the items have. */
  static from<T>(items: Iterable<NoInfer<KeyLike<T>>>, equiv: Order<T>): SortedSet<T>;
  static from<T>(items: Iterable<unknown>, equiv?: Order<T>): SortedSet<T> {
    return filled(SortedSet.empty<T>(strategyFor(equiv, items, false)), items);
  }

  /** A set of the arguments, under `Eq.structural`. Costs O(n log n). */
  static of<T>(...items: T[]): SortedSet<T> {
    return SortedSet.from(items);
  }

  /** Whether a value is a `SortedSet` of this copy of the library. Costs O(1). */
  static isSortedSet(value: unknown): value is SortedSet<unknown> {
    return value instanceof SortedSet;
  }

  get equiv(): KeyOrder<T> {
    return publish(this.store.rule);
  }

  get [Symbol.toStringTag](): 'SortedSet' {
    return 'SortedSet';
  }

  /** @internal */
  create(store: Store, root: unknown, size: number): this {
    return new SortedSet(store, root, size) as this;
  }

  /** The set of the callback's results, under `equiv` or `Eq.structural`. Costs O(n log n). */
  override map<U>(callback: (item: ReadonlyKey<T>) => U, equiv?: Order<U>): SortedSet<U> {
    return super.map(callback, equiv as never) as SortedSet<U>;
  }

  /** Makes many changes through a draft, which ends when `edit` returns. Costs what they do. */
  override edit(edit: (draft: SortedSetDraft<T, this>) => void): this {
    return edited(this.toDraft(), edit);
  }

  /** A draft of this set, to change in place and end with `done()`. Costs O(1). */
  override toDraft(): SortedSetDraft<T, this> {
    return new SortedSetDraft(this);
  }

  /** The same items in a `ValueSet`, under this strategy or under `equiv`. Costs O(n log n). */
  toValueSet(equiv?: Equiv<T>): ValueSet<T> {
    return ValueSet.from<T>(this, equiv);
  }
}

/** A draft of a `SortedSet`. */
export class SortedSetDraft<T, C extends { equiv: unknown }> extends SetDraft<T, C> {}

export interface SortedSet<T> extends SortedMethods<T, ReadonlyKey<T>> {}
export interface SortedSetDraft<T, C> extends SortedMethods<T, ReadonlyKey<T>> {}
lend(sortedMethods, SortedSet, SortedSetDraft);
