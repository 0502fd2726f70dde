// The two maps that have no order of arrival, into which any map or set can be read.

import { publish } from '../equiv/core/publish.js';
import { build, type Keyed } from './core/keyed.js';
import { readCollection } from './core/sources.js';
import { ValueMap } from './hashed/value-map.js';
import { SortedBackend } from './sorted/backend.js';
import { SortedMap } from './sorted/sorted-map.js';

/** Whether a map or a set lists its entries in the order of their keys. */
export function isSorted({ backend }: Keyed): boolean {
  return backend instanceof SortedBackend;
}

/** Whether it is a `ValueMap` or a `SortedMap`. */
export function isPlainMap({ kind }: Keyed): boolean {
  return kind.shape === 'map' && !kind.orderCounts;
}

/** The entries as a `SortedMap` if they are sorted, or else a `ValueMap`. A set's have no values. */
export function toPlainMap(collection: Keyed): Keyed {
  const { backend, root, size, kind } = collection;
  if (!kind.orderCounts) {
    return (isSorted(collection) ? SortedMap : ValueMap).prototype.create(backend, root, size);
  }
  const empty: Keyed = ValueMap.empty(publish(backend.rule));
  return build(empty, readCollection(collection, backend.rule, true));
}
