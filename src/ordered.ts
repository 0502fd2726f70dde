/**
 * Maps and sets in insertion order.
 * @module equimap/ordered
 */

export { OrderedMap, type OrderedMapDraft } from './collections/ordered/ordered-map.js';
export { OrderedSet, type OrderedSetDraft } from './collections/ordered/ordered-set.js';
