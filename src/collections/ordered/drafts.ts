import type { KeyLike, ReadonlyKey } from '../../equiv/core/types.js';
import { MapDraft } from '../map/draft.js';
import type { Entry } from '../map/reader.js';
import { SetDraft } from '../set/draft.js';
import * as ordered from './queries.js';
import type { OrderedMethods } from './queries.js';

/** A draft of an `OrderedMap`. */
export class OrderedMapDraft<K, V, C extends { equiv: unknown }>
  extends MapDraft<K, V, C>
  implements OrderedMethods<K, Entry<K, V>>
{
  first(): Entry<K, V> | undefined {
    return ordered.first(this.transient.version);
  }

  last(): Entry<K, V> | undefined {
    return ordered.last(this.transient.version);
  }

  at(index: number): Entry<K, V> | undefined {
    return ordered.at(this.transient.version, index);
  }

  indexOf(key: KeyLike<K>): number {
    return ordered.indexOf(this.transient.version, key);
  }

  slice(start?: number, end?: number): Entry<K, V>[] {
    return ordered.slice(this.transient.version, start, end);
  }
}

/** A draft of an `OrderedSet`. */
export class OrderedSetDraft<T, C extends { equiv: unknown }>
  extends SetDraft<T, C>
  implements OrderedMethods<T, ReadonlyKey<T>>
{
  first(): ReadonlyKey<T> | undefined {
    return ordered.first(this.transient.version);
  }

  last(): ReadonlyKey<T> | undefined {
    return ordered.last(this.transient.version);
  }

  at(index: number): ReadonlyKey<T> | undefined {
    return ordered.at(this.transient.version, index);
  }

  indexOf(key: KeyLike<T>): number {
    return ordered.indexOf(this.transient.version, key);
  }

  slice(start?: number, end?: number): ReadonlyKey<T>[] {
    return ordered.slice(this.transient.version, start, end);
  }
}
