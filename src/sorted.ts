/**
 * Maps and sets in the order of a strategy.
 * @module equimap/sorted
 */

export type { Range } from './collections/sorted/queries.js';
export type { SortedMapDraft, SortedSetDraft } from './collections/sorted/drafts.js';
export { SortedMap } from './collections/sorted/sorted-map.js';
export { SortedSet } from './collections/sorted/sorted-set.js';
