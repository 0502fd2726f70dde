import { ValueMap, ValueSet } from 'equimap';
import { OrderedMap, OrderedSet } from 'equimap/ordered';
import { SortedMap, SortedSet } from 'equimap/sorted';

const map = (type) => ({
  name: type.name,
  type,
  of: (keys, equiv) =>
    type.from(
      keys.map((key) => [key, 'value']),
      equiv,
    ),
  put: (collection, key) => collection.set(key, 'value'),
});

const set = (type) => ({
  name: type.name,
  type,
  of: (keys, equiv) => type.from(keys, equiv),
  put: (collection, key) => collection.add(key),
});

export const MAPS = [ValueMap, SortedMap, OrderedMap].map(map);

/** The six classes, each with `of(keys, equiv?)` and `put(collection, key)`. */
export const COLLECTIONS = [...MAPS, ...[ValueSet, SortedSet, OrderedSet].map(set)];

export const cell = (n) => ({ row: n >> 5, col: n & 31 });
export const cells = (length) => Array.from({ length }, (_, n) => cell(n));
