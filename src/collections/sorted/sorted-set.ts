import { publish } from '../../equiv/core/publish.js';
import type { Equiv, KeyLike, KeyOrder, Order, ReadonlyKey } from '../../equiv/core/types.js';
import { ValueSet } from '../hashed/value-set.js';
import { withDraft } from '../core/draft.js';
import { PersistentSet } from '../set/set.js';
import { fill, strategyFor } from '../core/sources.js';
import type { Backend } from '../core/backend.js';
import { SortedSetDraft } from './drafts.js';
import type { CollectionIterator } from '../core/iterator.js';
import * as sorted from './queries.js';
import type { Range, SortedMethods } from './queries.js';
import { KeyedKind } from '../core/keyed.js';
import { sortedBackend, sortedFamily } from './backend.js';

const KIND = /* @__PURE__ */ new KeyedKind('SortedSet', 'set', sortedFamily);

/** A persistent set in the order of its items. Items are equal when the order says so. */
export class SortedSet<T> extends PersistentSet<T> implements SortedMethods<T, ReadonlyKey<T>> {
  /** An empty set, under `Eq.structural` unless given a strategy. Costs O(1). */
  static empty<T>(equiv?: Order<T>): SortedSet<T> {
    const backend = sortedBackend(strategyFor(equiv));
    return new SortedSet(backend, backend.empty, 0);
  }

  /**
   * A set of these items. Of equal ones the first stays. A set as the source keeps its strategy
   * unless given another. Costs O(n log n).
   */
  static from<T>(items: PersistentSet<T> | Iterable<T>, equiv?: Order<T>): SortedSet<T>;
  /** The same, where the strategy says what type the items have. */
  static from<T>(items: Iterable<NoInfer<KeyLike<T>>>, equiv: Order<T>): SortedSet<T>;
  static from<T>(items: Iterable<unknown>, equiv?: Order<T>): SortedSet<T> {
    return fill(SortedSet.empty<T>(strategyFor(equiv, items, 'set')), items);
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
    return publish(this.backend.rule);
  }

  get [Symbol.toStringTag](): 'SortedSet' {
    return 'SortedSet';
  }

  /** @internal */
  get kind(): KeyedKind<'set'> {
    return KIND;
  }

  /** @internal */
  create(backend: Backend, root: unknown, size: number): this {
    return new SortedSet(backend, root, size) as this;
  }

  /** The set of the callback's results, under `equiv` or `Eq.structural`. Costs O(n log n). */
  override map<U>(callback: (item: ReadonlyKey<T>) => U, equiv?: Order<U>): SortedSet<U> {
    return super.map(callback, equiv as never) as SortedSet<U>;
  }

  /** Makes many changes through a draft, which ends when `edit` returns. Costs what they do. */
  override edit(edit: (draft: SortedSetDraft<T, this>) => void): this {
    return withDraft(this.toDraft(), edit);
  }

  /** A draft of this set, to change in place and end with `done()`. Costs O(1). */
  override toDraft(): SortedSetDraft<T, this> {
    return new SortedSetDraft(this);
  }

  /** The same items in a `ValueSet`, under this strategy or under `equiv`. Costs O(n log n). */
  toValueSet(equiv?: Equiv<T>): ValueSet<T> {
    return ValueSet.from<T>(this, equiv);
  }

  first(): ReadonlyKey<T> | undefined {
    return sorted.first(this);
  }

  last(): ReadonlyKey<T> | undefined {
    return sorted.last(this);
  }

  at(index: number): ReadonlyKey<T> | undefined {
    return sorted.at(this, index);
  }

  indexOf(key: KeyLike<T>): number {
    return sorted.indexOf(this, key);
  }

  slice(start?: number, end?: number): ReadonlyKey<T>[] {
    return sorted.slice(this, start, end);
  }

  deleteFirst(): this {
    return sorted.deleteFirst(this);
  }

  deleteLast(): this {
    return sorted.deleteLast(this);
  }

  floor(key: KeyLike<T>): ReadonlyKey<T> | undefined {
    return sorted.floor(this, key);
  }

  ceiling(key: KeyLike<T>): ReadonlyKey<T> | undefined {
    return sorted.ceiling(this, key);
  }

  range(bounds?: Range<T>): CollectionIterator<ReadonlyKey<T>> {
    return sorted.range(this, bounds);
  }
}
