import { publish } from '../../equiv/core/publish.js';
import type { Equiv, KeyLike, KeyOrder, Order, ReadonlyKey } from '../../equiv/core/types.js';
import { ValueSet } from '../hashed/value-set.js';
import type { CollectionIterator } from '../shared/iterator.js';
import { PersistentSet } from '../shared/set.js';
import { filled, strategyFor } from '../shared/sources.js';
import type { Store } from '../shared/store.js';
import { at, ceiling, floor, indexOf, range, withoutIndex, type Range } from './queries.js';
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
  static from<T>(items: PersistentSet<T> | Iterable<T>, equiv?: Order<NoInfer<T>>): SortedSet<T> {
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

  /** The lowest item. Costs O(log n). */
  first(): ReadonlyKey<T> | undefined {
    return at(this, 0);
  }

  /** The highest item. Costs O(log n). */
  last(): ReadonlyKey<T> | undefined {
    return at(this, -1);
  }

  /** Removes the lowest item, if there is one. Costs O(log n). */
  deleteFirst(): this {
    return withoutIndex(this, 0);
  }

  /** Removes the highest item, if there is one. Costs O(log n). */
  deleteLast(): this {
    return withoutIndex(this, this.size - 1);
  }

  /** The item at an index. A negative one counts from the end. Costs O(log n). */
  at(index: number): ReadonlyKey<T> | undefined {
    return at(this, index);
  }

  /** How many items come before this item, or -1 if it is absent. Costs O(log n). */
  indexOf(item: KeyLike<T>): number {
    return indexOf(this, item);
  }

  /** The highest item that is not above `item`. Costs O(log n). */
  floor(item: KeyLike<T>): ReadonlyKey<T> | undefined {
    return floor(this, item);
  }

  /** The lowest item that is not below `item`. Costs O(log n). */
  ceiling(item: KeyLike<T>): ReadonlyKey<T> | undefined {
    return ceiling(this, item);
  }

  /**
   * The items within the bounds, lazily. Costs O(log n) to start, then O(1) for each.
   * @example sorted.range({ gte: 10, lt: 20, reverse: true })
   */
  range(bounds: Range<T> = {}): CollectionIterator<ReadonlyKey<T>> {
    return range(this, bounds);
  }

  /** The same items in a `ValueSet`, under this strategy or under `equiv`. Costs O(n log n). */
  toValueSet(equiv?: Equiv<T>): ValueSet<T> {
    return ValueSet.from<T>(this, equiv);
  }
}
