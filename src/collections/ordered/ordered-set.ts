import { publish } from '../../equiv/core/publish.js';
import type { Equiv, KeyEquiv, KeyLike, ReadonlyKey } from '../../equiv/core/types.js';
import { ValueSet } from '../hashed/value-set.js';
import { withDraft } from '../core/draft.js';
import { PersistentSet } from '../set/set.js';
import { fill, strategyFor } from '../core/sources.js';
import type { Backend } from '../core/backend.js';
import { OrderedSetDraft } from './drafts.js';
import * as ordered from './queries.js';
import type { OrderedMethods } from './queries.js';
import { KeyedKind } from '../core/keyed.js';
import { orderedBackend, orderedFamily } from './backend.js';

const KIND = /* @__PURE__ */ new KeyedKind('OrderedSet', 'set', orderedFamily);

/** A persistent set of values in insertion order, which counts in its equality. */
export class OrderedSet<T> extends PersistentSet<T> implements OrderedMethods<T, ReadonlyKey<T>> {
  /** An empty set, under `Eq.structural` unless given a strategy. Costs O(1). */
  static empty<T>(equiv?: Equiv<T>): OrderedSet<T> {
    const backend = orderedBackend(strategyFor(equiv));
    return new OrderedSet(backend, backend.empty, 0);
  }

  /**
   * A set of these items. Of equal ones the first stays. A set as the source keeps its strategy
   * unless given another. Costs O(n log n).
   */
  static from<T>(items: PersistentSet<T> | Iterable<T>, equiv?: Equiv<T>): OrderedSet<T>;
  /** The same, where the strategy says what type the items have. */
  static from<T>(items: Iterable<NoInfer<KeyLike<T>>>, equiv: Equiv<T>): OrderedSet<T>;
  static from<T>(items: Iterable<unknown>, equiv?: Equiv<T>): OrderedSet<T> {
    return fill(OrderedSet.empty<T>(strategyFor(equiv, items, 'set')), items);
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
    return publish(this.backend.rule);
  }

  get [Symbol.toStringTag](): 'OrderedSet' {
    return 'OrderedSet';
  }

  /** @internal */
  get kind(): KeyedKind<'set'> {
    return KIND;
  }

  /** @internal */
  create(backend: Backend, root: unknown, size: number): this {
    return new OrderedSet(backend, root, size) as this;
  }

  /** The set of the callback's results, under `equiv` or `Eq.structural`. Costs O(n log n). */
  override map<U>(callback: (item: ReadonlyKey<T>) => U, equiv?: Equiv<U>): OrderedSet<U> {
    return super.map(callback, equiv as never) as OrderedSet<U>;
  }

  /** Makes many changes through a draft, which ends when `edit` returns. Costs what they do. */
  override edit(edit: (draft: OrderedSetDraft<T, this>) => void): this {
    return withDraft(this.toDraft(), edit);
  }

  /** A draft of this set, to change in place and end with `done()`. Costs O(1). */
  override toDraft(): OrderedSetDraft<T, this> {
    return new OrderedSetDraft(this);
  }

  /** The same items in a `ValueSet`, under this strategy or under `equiv`. Costs O(n log n). */
  toValueSet(equiv?: Equiv<T>): ValueSet<T> {
    return ValueSet.from<T>(this, equiv);
  }

  first(): ReadonlyKey<T> | undefined {
    return ordered.first(this);
  }

  last(): ReadonlyKey<T> | undefined {
    return ordered.last(this);
  }

  at(index: number): ReadonlyKey<T> | undefined {
    return ordered.at(this, index);
  }

  indexOf(key: KeyLike<T>): number {
    return ordered.indexOf(this, key);
  }

  slice(start?: number, end?: number): ReadonlyKey<T>[] {
    return ordered.slice(this, start, end);
  }
}
