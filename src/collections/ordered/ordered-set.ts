import { publish } from '../../equiv/core/publish.js';
import type { Equiv, KeyEquiv, KeyLike, ReadonlyKey } from '../../equiv/core/types.js';
import { ValueSet } from '../hashed/value-set.js';
import { edited } from '../shared/collection.js';
import { lend } from '../shared/family-methods.js';
import { SetDraft } from '../shared/set-draft.js';
import { PersistentSet } from '../shared/set.js';
import { filled, strategyFor } from '../shared/sources.js';
import type { Store } from '../shared/store.js';
import { orderedMethods, type OrderedMethods } from './ends.js';
import { orderedStore } from './store.js';

/** A persistent set of values in insertion order, which counts in its equality. */
export class OrderedSet<T> extends PersistentSet<T> {
  /** An empty set, under `Eq.structural` unless given a strategy. Costs O(1). */
  static empty<T>(equiv?: Equiv<T>): OrderedSet<T> {
    const store = orderedStore(strategyFor(equiv));
    return new OrderedSet(store, store.empty, 0);
  }

  /**
   * A set of these items. Of equal ones the first stays. A set as the source keeps its strategy
   * unless given another. Costs O(n log n).
   */
  static from<T>(items: PersistentSet<T> | Iterable<T>, equiv?: Equiv<NoInfer<T>>): OrderedSet<T>;
  /** The same, where the strategy says what type the items have. */
  static from<T>(items: Iterable<NoInfer<KeyLike<T>>>, equiv: Equiv<T>): OrderedSet<T>;
  static from<T>(items: Iterable<unknown>, equiv?: Equiv<T>): OrderedSet<T> {
    return filled(OrderedSet.empty<T>(strategyFor(equiv, items, false)), items);
  }

  /** A set of the arguments, under `Eq.structural`. Costs O(n log n). */
  static of<T>(...items: T[]): OrderedSet<T> {
    return OrderedSet.from(items);
  }

  /** Whether a value is an `OrderedSet` of this copy of the library. Costs O(1). */
  static isOrderedSet(value: unknown): value is OrderedSet<unknown> {
    return value instanceof OrderedSet;
  }

  get equiv(): KeyEquiv<T> {
    return publish(this.store.rule);
  }

  get [Symbol.toStringTag](): 'OrderedSet' {
    return 'OrderedSet';
  }

  /** @internal */
  create(store: Store, root: unknown, size: number): this {
    return new OrderedSet(store, root, size) as this;
  }

  /** The set of the callback's results, under `equiv` or `Eq.structural`. Costs O(n log n). */
  override map<U>(callback: (item: ReadonlyKey<T>) => U, equiv?: Equiv<U>): OrderedSet<U> {
    return super.map(callback, equiv as never) as OrderedSet<U>;
  }

  /** Makes many changes through a draft, which ends when `edit` returns. Costs what they do. */
  override edit(edit: (draft: OrderedSetDraft<T, this>) => void): this {
    return edited(this.toDraft(), edit);
  }

  /** A draft of this set, to change in place and end with `done()`. Costs O(1). */
  override toDraft(): OrderedSetDraft<T, this> {
    return new OrderedSetDraft(this);
  }

  /** The same items in a `ValueSet`, under this strategy or under `equiv`. Costs O(n log n). */
  toValueSet(equiv?: Equiv<T>): ValueSet<T> {
    return ValueSet.from<T>(this, equiv);
  }
}

/** A draft of an `OrderedSet`. */
export class OrderedSetDraft<T, C extends { equiv: unknown }> extends SetDraft<T, C> {}

export interface OrderedSet<T> extends OrderedMethods<ReadonlyKey<T>> {}
export interface OrderedSetDraft<T, C> extends OrderedMethods<ReadonlyKey<T>> {}
lend(orderedMethods, OrderedSet, OrderedSetDraft);
