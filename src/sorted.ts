/**
 * Maps and sets in the order of a strategy.
 * @module equimap/sorted
 */

export type { Range } from './collections/sorted/queries.js';
export { SortedMap, type SortedMapDraft } from './collections/sorted/sorted-map.js';
export { SortedSet, type SortedSetDraft } from './collections/sorted/sorted-set.js';
