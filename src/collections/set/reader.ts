import type { ReadonlyKey } from '../../equiv/core/types.js';
import type { CollectionIterator } from '../core/iterator.js';
import { noInitial, Reader } from '../core/reader.js';

/** What every set and set draft can be asked. */
export abstract class SetReader<T> extends Reader<T> {
  /** The items, lazily. Costs O(1) for each. */
  values(): CollectionIterator<ReadonlyKey<T>> {
    return this.iterate('keys');
  }

  /** Each item as `[item, item]`, as the native `Set` has it. Costs O(1) for each. */
  entries(): CollectionIterator<[ReadonlyKey<T>, ReadonlyKey<T>]> {
    return this.iterate('key pairs');
  }

  [Symbol.iterator](): CollectionIterator<ReadonlyKey<T>> {
    return this.iterate('keys');
  }

  /** Calls `callback` for each item. Costs O(n). */
  forEach(callback: (item: ReadonlyKey<T>) => void): void {
    this.fold<void>(callback, (_, __, item) => callback(item), undefined);
  }

  /** The first item that passes `test`. Costs O(n). */
  find<U extends ReadonlyKey<T>>(test: (item: ReadonlyKey<T>) => item is U): U | undefined;
  find(test: (item: ReadonlyKey<T>) => unknown): ReadonlyKey<T> | undefined;
  find(test: (item: ReadonlyKey<T>) => unknown): ReadonlyKey<T> | undefined {
    let item: ReadonlyKey<T> | undefined;
    const none = this.visit(test, (next) => !test((item = next)));
    return none ? undefined : item;
  }

  /** Whether any item passes `test`. Costs O(n). */
  some(test: (item: ReadonlyKey<T>) => unknown): boolean {
    return !this.visit(test, (item) => !test(item));
  }

  /** Whether all items pass `test`. Costs O(n). */
  every(test: (item: ReadonlyKey<T>) => unknown): boolean {
    return this.visit(test, (item) => !!test(item));
  }

  /** Folds the items into one result. Costs O(n). */
  reduce<A>(step: (result: A, item: ReadonlyKey<T>) => A, initial: A): A {
    if (arguments.length < 2) throw noInitial();
    return this.fold(step, (result, _, item) => step(result, item), initial);
  }

  /** The items as a new array. Costs O(n). */
  toArray(): ReadonlyKey<T>[] {
    return [...this];
  }

  /** The items as an array, for `JSON.stringify`. Costs O(n). */
  toJSON(): ReadonlyKey<T>[] {
    return [...this];
  }

  /** A native copy, in which objects count by identity. Costs O(n). */
  toNative(): Set<ReadonlyKey<T>> {
    return new Set(this);
  }
}
