import {
  readOptions,
  type ClassCodec,
  type CodecOptions,
  type ParseOptions,
} from '../../codec/options.js';
import { checkFunction, describe, shorten } from '../../equiv/core/errors.js';
import { checkChoice, checkOptions } from '../../equiv/core/options.js';
import { requireGlobals } from '../../equiv/core/platform.js';
import { checkDuration } from '../local/options.js';
import { TIMERS } from '../local/timer.js';
import type { SharedStore } from './keyv-client.js';

/** Where `memoizeShared` met an error. */
export interface SharedFailure {
  /** The step that failed: a request to the store, or the codec's work on a result. */
  readonly during: 'get' | 'parse' | 'stringify' | 'set';
  /** The key in the store. It is empty, with `'get'`, if the store failed between requests. */
  readonly key: string;
}

/** The options of `memoizeShared`. */
export interface SharedOptions<Result, Args extends unknown[] = unknown[]> extends Pick<
  CodecOptions,
  'strategies' | 'classes'
> {
  readonly store: SharedStore;
  /** Sets this function's keys apart. Change it when the function's results change. */
  readonly namespace: string;
  /** Gives what a call is keyed by. The default is the array of all its arguments. */
  readonly key?: ((...args: Args) => unknown) | undefined;
  /** Puts the SHA-256 of the key string, in hexadecimal, in its place after the namespace. */
  readonly digest?: boolean | undefined;
  /** For how many milliseconds the store keeps a result. The default is the store's own. */
  readonly ttl?: number | undefined;
  /** For how many milliseconds to wait for each answer of the store. The default is 1,000. */
  readonly timeout?: number | undefined;
  /** Is told of each failure that a call gets round. The default warns of the first one. */
  readonly onError?: ((error: unknown, failure: SharedFailure) => void) | undefined;
  /** Checks a stored result and returns it. If it throws, the result is computed again. */
  readonly validate?: ((stored: unknown) => Result | PromiseLike<Result>) | undefined;
}

/** The options, checked and with their defaults. */
export interface SharedSettings {
  readonly store: SharedStore;
  readonly namespace: string;
  readonly digest: boolean;
  readonly ttl: number | undefined;
  readonly timeout: number;
  readonly onError: (error: unknown, failure: SharedFailure) => void;
  readonly codec: ParseOptions;
}

const NAMES = 'store namespace key digest ttl timeout onError validate strategies classes';

export function readSharedOptions<Args extends unknown[]>(
  options: SharedOptions<unknown, Args>,
): SharedSettings {
  checkOptions(options, NAMES.split(' '), 'memoizeShared');
  const { store, namespace, key, ttl, validate, strategies, classes } = options;
  const { digest = false, timeout = 1000, onError = warnOnce() } = options;
  if (typeof namespace !== 'string' || namespace === '') {
    throw new TypeError(
      `The option "namespace" must be a name such as "route:v1", but it is ${describe(namespace)}.`,
    );
  }
  if (key !== undefined) checkFunction(key, 'The option "key"');
  checkChoice(digest, [true, false], 'The option "digest"');
  if (ttl !== undefined) checkDuration(ttl);
  checkDuration(timeout, 'The option "timeout"');
  checkFunction(onError, 'The option "onError"');
  if (validate !== undefined) checkFunction(validate, 'The option "validate"');
  // Checked now, as later a mistake in these would pass for a fault of the store.
  requireGlobals('memoizeShared', [...TIMERS, 'performance', 'WeakRef', 'FinalizationRegistry']);
  readOptions({ strategies, classes }, 'memoizeShared');
  const codec = { strategies, validate, classes: { ...bufferClass(), ...classes } };
  return { store, namespace, digest, ttl, timeout, onError, codec };
}

/** The codec reads a Buffer back as a Uint8Array, which would make a hit differ from a miss. */
function bufferClass(): Record<string, ClassCodec> {
  const { Buffer } = globalThis as {
    Buffer?: { prototype: unknown; from(data: unknown): unknown };
  };
  if (!Buffer) return {};
  const encode = (bytes: Uint8Array) => new Uint8Array(bytes);
  const decode = (bytes: unknown) => {
    if (ArrayBuffer.isView(bytes)) return Buffer.from(bytes);
    throw new TypeError(`A Buffer is stored as its bytes, but this one is ${describe(bytes)}.`);
  };
  return { Buffer: { type: Buffer, encode, decode } };
}

function warnOnce(): SharedSettings['onError'] {
  let warned = false;
  return (error, { during, key }) => {
    if (warned) return;
    warned = true;
    const what = key === '' ? 'the store failed' : `${during} failed for ${shorten(key)}`;
    console.warn(`memoizeShared: ${what}. Pass "onError" to hear of every failure.`, error);
  };
}
