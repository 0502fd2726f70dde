/**
 * Caches keyed by value, in one process or shared between several.
 * @module equimap/cache
 */

export type { CacheDump, DumpedEntry } from './cache/local/dump.js';
export { keyString } from './cache/key-strings/key-string.js';
export type { SharedStore } from './cache/shared/keyv-client.js';
export { memoize, type Memoized, type MemoizeOptions } from './cache/local/memoize.js';
export {
  memoizeShared,
  type SharedControls,
  type SharedMemoized,
} from './cache/shared/memoize-shared.js';
export type { CacheMetrics, CacheStats } from './cache/local/metrics.js';
export type {
  AbortableFetchOptions,
  CacheOptions,
  EvictionReason,
  FetchOptions,
  LoadContext,
  RemovalReason,
  SetOptions,
  SettledOptions,
} from './cache/local/options.js';
export type { SharedFailure, SharedOptions } from './cache/shared/options.js';
export type { SharedMetrics } from './cache/shared/results.js';
export { ValueCache, type AbortableLoad } from './cache/local/value-cache.js';
