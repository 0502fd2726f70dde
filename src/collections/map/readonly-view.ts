import type { ReadonlyKey } from '../../equiv/core/types.js';
import type { MapReader } from './reader.js';

/** A map behind the interface of the native `ReadonlyMap`. */
export function readonlyView<K, V>(map: MapReader<K, V>): ReadonlyMap<ReadonlyKey<K>, V> {
  const view: ReadonlyMap<ReadonlyKey<K>, V> = {
    size: map.size,
    get: (key) => map.get(key),
    has: (key) => map.has(key),
    keys: () => map.keys(),
    values: () => map.values(),
    entries: () => map.entries(),
    [Symbol.iterator]: () => map.entries(),
    forEach: (callback, self) => map.forEach((value, key) => callback.call(self, value, key, view)),
  };
  return Object.freeze(view);
}
