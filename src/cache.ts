/**
 * Caches keyed by value, in one process or shared between several.
 * @module equimap/cache
 */

export { keyString } from './cache/key-string.js';
export { memoize, type Memoized } from './cache/memoize.js';
export type { CacheOptions, EvictionReason, FetchOptions, SetOptions } from './cache/options.js';
export { ValueCache, type CacheStats } from './cache/value-cache.js';
