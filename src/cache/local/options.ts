import { checkFunction, describe } from '../../equiv/core/errors.js';
import { checkChoice, checkOptions } from '../../equiv/core/options.js';
import { requireGlobals } from '../../equiv/core/platform.js';
import type { Equiv, ReadonlyKey } from '../../equiv/core/types.js';
import { TIMERS } from './timer.js';

/** Why a cache dropped an entry: to stay within `max` or `maxSize`, or because its time was up. */
export type EvictionReason = 'capacity' | 'expired';

/** Why a value left a cache. `clear` gives `'deleted'`. */
export type RemovalReason = EvictionReason | 'replaced' | 'deleted';

/** The options of `ValueCache` and of `memoize`. */
export interface CacheOptions<K, V> {
  /** How keys are compared. The default is `Eq.structural`. */
  readonly equiv?: Equiv<K> | undefined;
  /** How many entries to keep. The least recently used goes first. The default is no limit. */
  readonly max?: number | undefined;
  /** The most that the sizes of the entries may add up to. It needs `sizeOf`. */
  readonly maxSize?: number | undefined;
  /** The size of an entry, in bytes or any other unit. It is asked once, as the entry goes in. */
  readonly sizeOf?: ((value: V, key: ReadonlyKey<K>) => number) | undefined;
  /** For how many milliseconds an entry lives after it is written. The default is for ever. */
  readonly ttl?: number | undefined;
  /** For how many milliseconds after its `ttl` a value is served while it is loaded again. */
  readonly staleWhileRevalidate?: number | undefined;
  /** For how many milliseconds after its `ttl` a value is served if its load fails or times out. */
  readonly staleIfError?: number | undefined;
  /** For how many milliseconds a call waits for a load, and a load holds its key. */
  readonly timeout?: number | undefined;
  /**
   * Lets a load go on once its callers have given up, and stores its result, unless a `set`, a
   * deletion or the result of a newer load came first.
   */
  readonly keepLate?: boolean | undefined;
  /** The clock, in milliseconds. The default is `Date.now`. */
  readonly now?: (() => number) | undefined;
  /** Is told of each entry that the cache drops by itself, once it is gone. */
  readonly onEvict?: ((value: V, key: ReadonlyKey<K>, reason: EvictionReason) => void) | undefined;
  /** Is told of each value that leaves the cache for any reason, once it is gone. */
  readonly onRemove?: ((value: V, key: ReadonlyKey<K>, reason: RemovalReason) => void) | undefined;
}

/** The options of `cache.set`. */
export interface SetOptions {
  /** Milliseconds to live, in the place of the cache's `ttl`. */
  readonly ttl?: number | undefined;
  /** Values, compared structurally, by which `deleteTag` finds the entry. */
  readonly tags?: readonly unknown[] | undefined;
}

/** The options of `cache.fetch` and `cache.fetchMany`. */
export interface FetchOptions<V> {
  /** Milliseconds to live from when the value arrives, or a function of the value that says so. */
  readonly ttl?: number | ((value: V) => number) | undefined;
  /** The tags of the load and of its entry. A refresh with none keeps those of the stale entry. */
  readonly tags?: readonly unknown[] | undefined;
}

/** `AbortSignal`, in a way that compiles where neither the DOM's nor Node's types are loaded. */
export type Signal = typeof globalThis extends { AbortSignal: { prototype: infer S } } ? S : never;

/** The options of a fetch that may give up. With `signal` or `timeout`, its load gets a signal. */
export interface AbortableFetchOptions<V> extends FetchOptions<V> {
  /** Rejects this call with the signal's reason. */
  readonly signal?: Signal | undefined;
  /** Milliseconds to wait, in the place of the cache's `timeout`. */
  readonly timeout?: number | undefined;
}

/** The option of `cache.fetchMany` that makes it give an outcome for each key. */
export interface SettledOptions<Settled extends boolean = true> {
  /** Gives what `Promise.allSettled` would, so that a key that fails or times out fails alone. */
  readonly settled: Settled;
}

/** The second argument of a load whose call gave a `signal` or a `timeout`. */
export interface LoadContext {
  /** Aborts when every call that waits for the load has given up, but never under `keepLate`. */
  readonly signal: Signal;
}

export const CACHE_OPTIONS = [
  'equiv',
  'max',
  'maxSize',
  'sizeOf',
  'ttl',
  'staleWhileRevalidate',
  'staleIfError',
  'timeout',
  'keepLate',
  'now',
  'onEvict',
  'onRemove',
];
const FETCH_OPTIONS = ['ttl', 'tags', 'signal', 'timeout'];
const FETCH_MANY_OPTIONS = ['ttl', 'tags', 'signal', 'timeout', 'settled'];

/** The options of a cache, checked and with their defaults. */
export type Settings = ReturnType<typeof readCacheOptions>;

export function readCacheOptions(options: CacheOptions<unknown, unknown>) {
  checkOptions(options, CACHE_OPTIONS, 'ValueCache');
  const { max = Infinity, maxSize = Infinity, ttl = Infinity, timeout = Infinity } = options;
  const { staleWhileRevalidate = 0, staleIfError = 0, now = () => Date.now() } = options;
  const { keepLate = false, sizeOf, onEvict, onRemove } = options;
  if (typeof max !== 'number' || max < 0 || Math.floor(max) !== max) {
    throw refusal(max, 'The option "max"', 'a whole number from 0 up, or Infinity');
  }
  checkSize(maxSize, 'The option "maxSize"');
  if (maxSize !== Infinity && sizeOf === undefined) {
    throw new TypeError('The option "maxSize" needs "sizeOf", such as (text) => text.length.');
  }
  const durations = { ttl, staleWhileRevalidate, staleIfError, timeout };
  for (const [name, value] of Object.entries(durations)) {
    checkDuration(value, `The option "${name}"`);
  }
  if (timeout !== Infinity) requireGlobals('The option "timeout"', TIMERS);
  checkChoice(keepLate, [true, false], 'The option "keepLate"');
  const functions = { now, sizeOf, onEvict, onRemove };
  for (const [name, value] of Object.entries(functions)) {
    if (value !== undefined) checkFunction(value, `The option "${name}"`);
  }
  return { max, maxSize, keepLate, ...durations, ...functions };
}

/** The options of one call of `fetch` or `fetchMany`. */
export type CallOptions = AbortableFetchOptions<never> & { readonly settled?: boolean | undefined };

/** Refuses bad options even where the call will hit, and a call that is aborted already. */
export function checkFetchOptions(options: CallOptions, owner: 'fetch' | 'fetchMany'): void {
  checkOptions(options, owner === 'fetch' ? FETCH_OPTIONS : FETCH_MANY_OPTIONS, owner);
  const { ttl, tags, signal, timeout, settled } = options;
  if (settled !== undefined) checkChoice(settled, [true, false], 'The option "settled"');
  if (ttl !== undefined && typeof ttl !== 'function') checkDuration(ttl);
  if (timeout !== undefined) checkDuration(timeout, 'The option "timeout"');
  checkTags(tags);
  if (signal === undefined) return;
  if (typeof signal?.addEventListener !== 'function') {
    throw new TypeError(
      `The option "signal" must be an AbortSignal, but it is ${describe(signal)}.`,
    );
  }
  if (signal.aborted) throw signal.reason;
}

export function checkTags(tags: unknown): readonly unknown[] | undefined {
  if (tags === undefined || Array.isArray(tags)) return tags;
  throw new TypeError(`The option "tags" must be an array of tags, but it is ${describe(tags)}.`);
}

export function checkDuration(value: unknown, name = 'The option "ttl"'): number {
  if (typeof value === 'number' && value >= 0) return value;
  throw refusal(value, name, 'a number of milliseconds from 0 up, or Infinity');
}

export function checkSize(value: unknown, name: string): number {
  if (typeof value === 'number' && value >= 0) return value;
  throw refusal(value, name, 'a number from 0 up');
}

export function checkTime(value: unknown): number {
  if (Number.isFinite(value)) return value as number;
  throw refusal(value, 'The result of the option "now"', 'a finite number of milliseconds');
}

function refusal(value: unknown, name: string, expected: string): Error {
  const Refusal = typeof value === 'number' ? RangeError : TypeError;
  return new Refusal(`${name} must be ${expected}, but it is ${describe(value)}.`);
}
