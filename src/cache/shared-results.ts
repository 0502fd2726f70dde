import { readOptions, type CodecOptions, type ParseOptions } from '../codec/options.js';
import { parse, stringify } from '../codec/text.js';
import { checkFunction, describe, shorten } from '../equiv/core/errors.js';
import { checkOptions } from '../equiv/core/options.js';
import { checkDuration } from './options.js';
import { StoreClient, type SharedStore } from './store-client.js';

/** Where `memoizeShared` met an error. */
export interface SharedFailure {
  /** The step that failed: a request to the store, or the codec's work on a result. */
  readonly during: 'get' | 'parse' | 'stringify' | 'set';
  /** The key in the store. */
  readonly key: string;
}

/** The options of `memoizeShared`. */
export interface SharedOptions<Result> extends Pick<CodecOptions, 'strategies' | 'classes'> {
  readonly store: SharedStore;
  /** Sets this function's keys apart. Change it when the function's results change. */
  readonly namespace: string;
  /** For how many milliseconds the store keeps a result. The default is the store's own. */
  readonly ttl?: number | undefined;
  /** For how many milliseconds to wait for each answer of the store. The default is 1,000. */
  readonly timeout?: number | undefined;
  /** Is told of each failure that a call gets round. The default warns of the first one. */
  readonly onError?: ((error: unknown, failure: SharedFailure) => void) | undefined;
  /** Checks a stored result and returns it. If it throws, the result is computed again. */
  readonly validate?: ((stored: unknown) => Result) | undefined;
}

const OPTIONS = 'store namespace ttl timeout onError validate strategies classes'.split(' ');

/** What a look in the store gave: a result in a box, since it may be `undefined`, or why not. */
type Found = { readonly result: unknown } | 'absent' | 'store failed';

/** The results of one function in a store, and the calls of this process that are getting them. */
export class SharedResults {
  readonly #client: StoreClient;
  readonly #namespace: string;
  readonly #ttl: number | undefined;
  readonly #codec: ParseOptions;
  readonly #onError: (error: unknown, failure: SharedFailure) => void;
  readonly #calls = new Map<string, Promise<unknown>>();

  constructor(options: SharedOptions<unknown>) {
    checkOptions(options, OPTIONS, 'memoizeShared');
    const { store, namespace, ttl, timeout = 1000, onError = warnOnce(), ...codec } = options;
    this.#client = new StoreClient(store, checkDuration(timeout, 'The option "timeout"'));
    if (typeof namespace !== 'string' || namespace === '') {
      throw new TypeError(
        `The option "namespace" must be a name such as "route:v1", but it is ${describe(namespace)}.`,
      );
    }
    if (ttl !== undefined) checkDuration(ttl);
    checkFunction(onError, 'The option "onError"');
    if (codec.validate !== undefined) checkFunction(codec.validate, 'The option "validate"');
    // Checked now, as later a mistake in them would pass for a fault of the store.
    readOptions(codec, 'memoizeShared', 'validate');
    this.#namespace = namespace;
    this.#ttl = ttl;
    this.#codec = codec;
    this.#onError = onError;
  }

  /** The stored result for these arguments, or else a computed one. Equal calls share the work. */
  obtain(argsText: string, compute: () => unknown): Promise<unknown> {
    const key = this.#keyOf(argsText);
    const running = this.#calls.get(key);
    if (running) return running;
    const isWanted = (): boolean => this.#calls.get(key) === call;
    const call = this.#readThrough(key, compute, isWanted).finally(() => {
      if (isWanted()) this.#calls.delete(key);
    });
    this.#calls.set(key, call);
    return call;
  }

  /** Deletes a result, and keeps a call in flight from storing it again. */
  delete(argsText: string): Promise<boolean> {
    const key = this.#keyOf(argsText);
    this.#calls.delete(key);
    return this.#client.delete(key);
  }

  #keyOf(argsText: string): string {
    return `${this.#namespace}:${argsText}`;
  }

  async #readThrough(key: string, compute: () => unknown, isWanted: () => boolean) {
    const found = await this.#read(key);
    if (typeof found === 'object') return found.result;
    const result = await compute();
    // To Keyv a ttl of 0 means for ever.
    if (isWanted() && this.#ttl !== 0) await this.#write(key, result, found === 'absent');
    return result;
  }

  async #read(key: string): Promise<Found> {
    let text;
    try {
      text = await this.#client.get(key);
    } catch (error) {
      this.#tell(error, 'get', key);
      return 'store failed';
    }
    try {
      return text == null ? 'absent' : { result: parse(text as string, this.#codec) };
    } catch (error) {
      this.#tell(error, 'parse', key);
      return 'absent';
    }
  }

  async #write(key: string, result: unknown, storeAnswers: boolean): Promise<void> {
    let text;
    try {
      text = stringify(result, this.#codec);
    } catch (error) {
      return this.#tell(error, 'stringify', key);
    }
    const ttl = this.#ttl;
    // Redis takes only whole milliseconds.
    const written = this.#client.set(key, text, Number.isFinite(ttl) ? Math.ceil(ttl!) : undefined);
    if (storeAnswers) return written.catch((error) => this.#tell(error, 'set', key));
    // Nobody waits twice for a failing store, and `onError` has heard of it. The write is still
    // worth trying: Keyv's `get` fails on garbage, which this replaces.
    written.catch(() => {});
  }

  #tell(error: unknown, during: SharedFailure['during'], key: string): void {
    const onError = this.#onError;
    onError(error, { during, key });
  }
}

function warnOnce(): (error: unknown, failure: SharedFailure) => void {
  let warned = false;
  return (error, { during, key }) => {
    if (warned) return;
    warned = true;
    const advice = 'Pass "onError" to hear of every failure.';
    console.warn(`memoizeShared: ${during} failed for ${shorten(key)}. ${advice}`, error);
  };
}
