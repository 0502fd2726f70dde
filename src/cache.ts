/**
 * Caches keyed by value, in one process or shared between several.
 * @module equimap/cache
 */

export { keyString } from './cache/key-string.js';
export { memoize, type Memoized } from './cache/memoize.js';
export { memoizeShared, type SharedControls, type SharedMemoized } from './cache/memoize-shared.js';
export type { CacheOptions, EvictionReason, FetchOptions, SetOptions } from './cache/options.js';
export type { SharedFailure, SharedOptions } from './cache/shared-options.js';
export type { SharedMetrics } from './cache/shared-results.js';
export type { SharedStore } from './cache/keyv-client.js';
export { ValueCache, type CacheStats } from './cache/value-cache.js';
