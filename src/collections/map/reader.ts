import type { KeyLike, ReadonlyKey } from '../../equiv/core/types.js';
import { MISSING } from '../../contracts.js';
import type { CollectionIterator } from '../core/iterator.js';
import { noInitial, Reader } from '../core/reader.js';

/** A map's entry as it is handed out: a new pair each time. */
export type Entry<K, V> = [key: ReadonlyKey<K>, value: V];

/** What every map and map draft can be asked. */
export abstract class MapReader<K, V> extends Reader<K> {
  /** The value for an equal key, or `undefined`. Costs O(log n). */
  get(key: KeyLike<K>): V | undefined {
    const value = this.lookup(key, false);
    return value === MISSING ? undefined : (value as V);
  }

  /** The value for an equal key, even if that is `undefined`, or else `fallback`. Costs O(log n). */
  getOr<F = V>(key: KeyLike<K>, fallback: F): V | F {
    const value = this.lookup(key, false);
    return value === MISSING ? fallback : (value as V);
  }

  /** The values, lazily. Costs O(1) for each. */
  values(): CollectionIterator<V> {
    return this.iterate('values');
  }

  /** The entries, lazily. Costs O(1) for each. */
  entries(): CollectionIterator<Entry<K, V>> {
    return this.iterate('entries');
  }

  [Symbol.iterator](): CollectionIterator<Entry<K, V>> {
    return this.iterate('entries');
  }

  /** Calls `callback` for each entry. Costs O(n). */
  // With a third parameter a map would pass for a ReadonlyMap, which Immer's types rewrite.
  forEach(callback: (value: V, key: ReadonlyKey<K>) => void): void {
    this.fold<void>(callback, (_, value, key) => callback(value, key), undefined);
  }

  /** The first entry that passes `test`, as `[key, value]`. Costs O(n). */
  find<W extends V>(test: (value: V, key: ReadonlyKey<K>) => value is W): Entry<K, W> | undefined;
  find(test: (value: V, key: ReadonlyKey<K>) => unknown): Entry<K, V> | undefined;
  find(test: (value: V, key: ReadonlyKey<K>) => unknown): Entry<K, V> | undefined {
    let found: Entry<K, V> | undefined;
    this.visit(test, (key, value) => {
      if (test(value, key)) found = [key, value];
      return !found;
    });
    return found;
  }

  /** Whether any entry passes `test`. Costs O(n). */
  some(test: (value: V, key: ReadonlyKey<K>) => unknown): boolean {
    return !this.visit(test, (key, value) => !test(value, key));
  }

  /** Whether all entries pass `test`. Costs O(n). */
  every(test: (value: V, key: ReadonlyKey<K>) => unknown): boolean {
    return this.visit(test, (key, value) => !!test(value, key));
  }

  /** Folds the entries into one result. Costs O(n). */
  reduce<A>(step: (result: A, value: V, key: ReadonlyKey<K>) => A, initial: A): A {
    if (arguments.length < 2) throw noInitial();
    return this.fold(step, step, initial);
  }

  /** The entries as a new array of `[key, value]` pairs. Costs O(n). */
  toArray(): Entry<K, V>[] {
    return [...this];
  }

  /** The entries as `[key, value]` pairs, for `JSON.stringify`. Costs O(n). */
  toJSON(): Entry<K, V>[] {
    return [...this];
  }

  /** A native copy, in which object keys count by identity. Costs O(n). */
  toNative(): Map<ReadonlyKey<K>, V> {
    return new Map(this);
  }
}
