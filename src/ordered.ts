/**
 * Maps and sets in insertion order.
 * @module equimap/ordered
 */

export type { OrderedMapDraft, OrderedSetDraft } from './collections/ordered/drafts.js';
export { OrderedMap } from './collections/ordered/ordered-map.js';
export { OrderedSet } from './collections/ordered/ordered-set.js';
