import { publish } from '../../equiv/core/publish.js';
import type { Equiv, KeyEquiv, KeyLike, ReadonlyKey } from '../../equiv/core/types.js';
import { PersistentSet } from '../set/set.js';
import { fill, strategyFor } from '../core/sources.js';
import type { Backend } from '../core/backend.js';
import { KeyedKind } from '../core/keyed.js';
import { hashedBackend, hashedFamily } from './backend.js';

const KIND = /* @__PURE__ */ new KeyedKind('ValueSet', 'set', hashedFamily);

/**
 * A persistent set of values. Its order of iteration follows the hashes of its items, and may
 * change from one release to the next.
 * @example ValueSet.of([1, 2], [1, 2]).size // 1
 */
export class ValueSet<T> extends PersistentSet<T> {
  /** An empty set, under `Eq.structural` unless given a strategy. Costs O(1). */
  static empty<T>(equiv?: Equiv<T>): ValueSet<T> {
    const backend = hashedBackend(strategyFor(equiv));
    return new ValueSet(backend, backend.empty, 0);
  }

  /**
   * A set of these items. Of equal ones the first stays. A set as the source keeps its strategy
   * unless given another. Costs O(n log n).
   */
  static from<T>(items: PersistentSet<T> | Iterable<T>, equiv?: Equiv<T>): ValueSet<T>;
  /** The same, where the strategy says what type the items have. */
  static from<T>(items: Iterable<NoInfer<KeyLike<T>>>, equiv: Equiv<T>): ValueSet<T>;
  static from<T>(items: Iterable<unknown>, equiv?: Equiv<T>): ValueSet<T> {
    return fill(ValueSet.empty<T>(strategyFor(equiv, items, 'set')), items);
  }

  /** A set of the arguments, under `Eq.structural`. Costs O(n log n). */
  static of<T>(...items: T[]): ValueSet<T> {
    return ValueSet.from(items);
  }

  /** Whether a value is a `ValueSet` of this copy of the library. Costs O(1). */
  static isValueSet(value: unknown): value is ValueSet<unknown> {
    return value instanceof ValueSet;
  }

  get equiv(): KeyEquiv<T> {
    return publish(this.backend.rule);
  }

  get [Symbol.toStringTag](): 'ValueSet' {
    return 'ValueSet';
  }

  /** @internal */
  get kind(): KeyedKind<'set'> {
    return KIND;
  }

  /** @internal */
  create(backend: Backend, root: unknown, size: number): this {
    return new ValueSet(backend, root, size) as this;
  }

  /** The set of the callback's results, under `equiv` or `Eq.structural`. Costs O(n log n). */
  override map<U>(callback: (item: ReadonlyKey<T>) => U, equiv?: Equiv<U>): ValueSet<U> {
    return super.map(callback, equiv as never) as ValueSet<U>;
  }
}
