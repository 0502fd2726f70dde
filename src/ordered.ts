/**
 * Maps and sets in insertion order.
 * @module equimap/ordered
 */

export { OrderedMap } from './collections/ordered/ordered-map.js';
export { OrderedSet } from './collections/ordered/ordered-set.js';
