/** What a cache has counted since it was made, in brief. */
export interface CacheStats {
  /** Reads that were answered from the cache at once, or joined a load in flight. */
  readonly hits: number;
  /** Reads that were not. `peek` and `has` count as neither. */
  readonly misses: number;
  /** Entries dropped for `max`, `maxSize` or `ttl`. */
  readonly evictions: number;
}

/** What a cache has counted since it was made. Each count only grows. */
export interface CacheMetrics {
  /** Reads that found a live entry. */
  readonly hits: number;
  /** Reads that found nothing to give, and no load to join. */
  readonly misses: number;
  /** Reads that got a stale value: at once, or after a miss or a join whose load failed. */
  readonly staleHits: number;
  /** Reads that waited for the load of another. */
  readonly joins: number;
  /** Calls of a loader, a `compute` or a memoized function. One batch is one load. */
  readonly loads: number;
  /** Loads that failed or timed out, in the background too. */
  readonly loadErrors: number;
  /** Milliseconds spent in all loads that have ended. */
  readonly loadTime: number;
  /** Entries dropped for `max` or `maxSize`. */
  readonly evictions: number;
  /** Entries dropped because their time was up. */
  readonly expirations: number;
}

export class Counts {
  hits = 0;
  misses = 0;
  /** Stale values given at once. */
  revalidations = 0;
  /** Stale values given for a failed load, whose reads have been counted already. */
  fallbacks = 0;
  joins = 0;
  loads = 0;
  loadErrors = 0;
  loadTime = 0;
  evictions = 0;
  expirations = 0;

  toStats(): CacheStats {
    const hits = this.hits + this.revalidations + this.joins;
    return { hits, misses: this.misses, evictions: this.evictions + this.expirations };
  }

  toMetrics(): CacheMetrics {
    const { revalidations, fallbacks, ...counts } = this;
    return { ...counts, staleHits: revalidations + fallbacks };
  }
}
