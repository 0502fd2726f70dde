import type { KeyLike, ReadonlyKey } from '../../equiv/core/types.js';
import { MapDraft } from '../map/draft.js';
import type { Entry } from '../map/reader.js';
import { SetDraft } from '../set/draft.js';
import type { CollectionIterator } from '../core/iterator.js';
import * as sorted from './queries.js';
import type { Range, SortedMethods } from './queries.js';

/** A draft of a `SortedMap`. */
export class SortedMapDraft<K, V, C extends { equiv: unknown }>
  extends MapDraft<K, V, C>
  implements SortedMethods<K, Entry<K, V>>
{
  first(): Entry<K, V> | undefined {
    return sorted.first(this.transient.version);
  }

  last(): Entry<K, V> | undefined {
    return sorted.last(this.transient.version);
  }

  at(index: number): Entry<K, V> | undefined {
    return sorted.at(this.transient.version, index);
  }

  indexOf(key: KeyLike<K>): number {
    return sorted.indexOf(this.transient.version, key);
  }

  slice(start?: number, end?: number): Entry<K, V>[] {
    return sorted.slice(this.transient.version, start, end);
  }

  deleteFirst(): this {
    this.transient.advance(sorted.deleteFirst);
    return this;
  }

  deleteLast(): this {
    this.transient.advance(sorted.deleteLast);
    return this;
  }

  floor(key: KeyLike<K>): Entry<K, V> | undefined {
    return sorted.floor(this.transient.version, key);
  }

  ceiling(key: KeyLike<K>): Entry<K, V> | undefined {
    return sorted.ceiling(this.transient.version, key);
  }

  range(bounds?: Range<K>): CollectionIterator<Entry<K, V>> {
    return sorted.range(this.transient.version, bounds);
  }
}

/** A draft of a `SortedSet`. */
export class SortedSetDraft<T, C extends { equiv: unknown }>
  extends SetDraft<T, C>
  implements SortedMethods<T, ReadonlyKey<T>>
{
  first(): ReadonlyKey<T> | undefined {
    return sorted.first(this.transient.version);
  }

  last(): ReadonlyKey<T> | undefined {
    return sorted.last(this.transient.version);
  }

  at(index: number): ReadonlyKey<T> | undefined {
    return sorted.at(this.transient.version, index);
  }

  indexOf(key: KeyLike<T>): number {
    return sorted.indexOf(this.transient.version, key);
  }

  slice(start?: number, end?: number): ReadonlyKey<T>[] {
    return sorted.slice(this.transient.version, start, end);
  }

  deleteFirst(): this {
    this.transient.advance(sorted.deleteFirst);
    return this;
  }

  deleteLast(): this {
    this.transient.advance(sorted.deleteLast);
    return this;
  }

  floor(key: KeyLike<T>): ReadonlyKey<T> | undefined {
    return sorted.floor(this.transient.version, key);
  }

  ceiling(key: KeyLike<T>): ReadonlyKey<T> | undefined {
    return sorted.ceiling(this.transient.version, key);
  }

  range(bounds?: Range<T>): CollectionIterator<ReadonlyKey<T>> {
    return sorted.range(this.transient.version, bounds);
  }
}
