import { checkFunction, describe } from '../equiv/core/errors.js';
import { checkOptions } from '../equiv/core/options.js';
import type { Equiv, ReadonlyKey } from '../equiv/core/types.js';

/** Why a cache dropped an entry: to stay within `max`, or because its `ttl` ran out. */
export type EvictionReason = 'capacity' | 'expired';

/** The options of `ValueCache` and of `memoize`. */
export interface CacheOptions<K, V> {
  /** How keys are compared. The default is `Eq.structural`. */
  readonly equiv?: Equiv<K> | undefined;
  /** How many entries to keep. The least recently used goes first. The default is no limit. */
  readonly max?: number | undefined;
  /** For how many milliseconds an entry lives after it is written. The default is for ever. */
  readonly ttl?: number | undefined;
  /** The clock, in milliseconds. The default is `Date.now`. */
  readonly now?: (() => number) | undefined;
  /** Is told of each entry that the cache drops by itself, once it is gone. */
  readonly onEvict?: ((value: V, key: ReadonlyKey<K>, reason: EvictionReason) => void) | undefined;
}

/** The options of `cache.set`. */
export interface SetOptions {
  /** Milliseconds to live, in the place of the cache's `ttl`. */
  readonly ttl?: number | undefined;
}

/** The options of `cache.fetch`. */
export interface FetchOptions<V> {
  /** Milliseconds to live from when the value arrives, or a function of the value that says so. */
  readonly ttl?: number | ((value: V) => number) | undefined;
}

export function checkCacheOptions<K, V>(options: CacheOptions<K, V>, owner: string): void {
  checkOptions(options, ['equiv', 'max', 'ttl', 'now', 'onEvict'], owner);
  const { max = Infinity, ttl = Infinity, now, onEvict } = options;
  if (typeof max !== 'number' || max < 0 || Math.floor(max) !== max) {
    throw refusal(max, 'The option "max"', 'a whole number from 0 up, or Infinity');
  }
  checkDuration(ttl);
  if (now !== undefined) checkFunction(now, 'The option "now"');
  if (onEvict !== undefined) checkFunction(onEvict, 'The option "onEvict"');
}

export function checkDuration(value: unknown, name = 'The option "ttl"'): number {
  if (typeof value === 'number' && value >= 0) return value;
  throw refusal(value, name, 'a number of milliseconds from 0 up, or Infinity');
}

export function checkTime(value: unknown): number {
  if (Number.isFinite(value)) return value as number;
  throw refusal(value, 'The result of the option "now"', 'a finite number of milliseconds');
}

function refusal(value: unknown, name: string, expected: string): Error {
  const Refusal = typeof value === 'number' ? RangeError : TypeError;
  return new Refusal(`${name} must be ${expected}, but it is ${describe(value)}.`);
}
