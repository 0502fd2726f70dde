import { inspect } from 'node:util';
import { ValueMap, ValueSet } from 'equimap';
import { OrderedSet } from 'equimap/ordered';
import { SortedMap } from 'equimap/sorted';
import { expect, test } from 'vitest';

test.each([
  [ValueMap.from([[{ x: 1 }, 'a']]), "ValueMap(1) { { x: 1 } => 'a' }"],
  [SortedMap.from([[1, ValueSet.of(2)]]), 'SortedMap(1) { 1 => ValueSet(1) { 2 } }'],
  [OrderedSet.of(2, 1).toDraft(), 'OrderedSetDraft(2) { 2, 1 }'],
])('console.log shows the contents: $1', (collection, text) => {
  expect(inspect(collection)).toBe(text);
});
