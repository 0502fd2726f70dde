/**
 * Caches keyed by value, in one process or shared between several.
 * @module equimap/cache
 */

export type { CacheDump, DumpedEntry } from './cache/dump.js';
export { keyString } from './cache/key-string.js';
export type { SharedStore } from './cache/keyv-client.js';
export { memoize, type Memoized, type MemoizeOptions } from './cache/memoize.js';
export { memoizeShared, type SharedControls, type SharedMemoized } from './cache/memoize-shared.js';
export type { CacheMetrics, CacheStats } from './cache/metrics.js';
export type {
  AbortableFetchOptions,
  CacheOptions,
  EvictionReason,
  FetchOptions,
  LoadContext,
  RemovalReason,
  SetOptions,
} from './cache/options.js';
export type { SharedFailure, SharedOptions } from './cache/shared-options.js';
export type { SharedMetrics } from './cache/shared-results.js';
export { ValueCache, type AbortableLoad } from './cache/value-cache.js';
