import { parse, stringify } from '../../codec/text.js';
import { requireGlobals } from '../../equiv/core/platform.js';
import { Pending } from './pending.js';
import type { SharedFailure, SharedSettings } from './options.js';
import { KeyvClient } from './keyv-client.js';
import type { Cancel } from '../local/timer.js';

/** What a shared function has counted in this process. Each call is a hit, a miss or a join. */
export interface SharedMetrics {
  /** Calls that the store answered. */
  readonly hits: number;
  /** Calls that ran the function. */
  readonly misses: number;
  /** Calls that shared the work of an equal one. */
  readonly joins: number;
  /** Runs of the function. */
  readonly loads: number;
  /** Runs that threw or rejected. */
  readonly loadErrors: number;
  /** Milliseconds spent in all runs that have ended. */
  readonly loadTime: number;
  /** Failures that `onError` was told of. */
  readonly storeErrors: number;
  /** Requests that the store did not answer in time. */
  readonly timeouts: number;
  /** Misses that did not wait for the store, because it was down. */
  readonly bypasses: number;
}

/** What a look in the store gave: a result in a box, since it may be `undefined`, or why not. */
type Found = { readonly result: unknown } | 'absent' | 'store failed' | 'not asked';

const ignore = () => {};

/**
 * The results of one function in a store, and the calls of this process that are getting them.
 * A call's `id` is its key string, which is known at once. Its `key` in the store may take a while.
 */
export class SharedResults {
  /** Stops passing on the failures that the store has between requests. */
  readonly close: Cancel;
  readonly #settings: SharedSettings;
  readonly #client: KeyvClient;
  readonly #calls = new Map<string, Promise<unknown>>();
  // A store may serve requests out of order, as Keyv does while it serializes a value. So that a
  // deleted result stays deleted, a delete waits for its key's writes, and a read for its deletes.
  readonly #writes: Pending;
  readonly #deletes: Pending;
  readonly #counts = {
    hits: 0,
    misses: 0,
    joins: 0,
    loads: 0,
    loadErrors: 0,
    loadTime: 0,
    storeErrors: 0,
    bypasses: 0,
  };

  constructor(settings: SharedSettings) {
    this.#settings = settings;
    this.#writes = new Pending(settings.timeout);
    // A delete may wait for a write first.
    this.#deletes = new Pending(2 * settings.timeout);
    this.#client = new KeyvClient(settings.store, settings.timeout);
    this.close = this.#client.events.subscribe(this.#tellBetweenRequests);
  }

  get metrics(): SharedMetrics {
    return { ...this.#counts, timeouts: this.#client.timeouts };
  }

  /** The stored result, or else a computed one. Equal calls share the work. */
  obtain(id: string, compute: () => unknown): Promise<unknown> {
    const running = this.#calls.get(id);
    if (running) {
      this.#counts.joins++;
      return running;
    }
    const isWanted = (): boolean => this.#calls.get(id) === call;
    const call = this.#readThrough(id, compute, isWanted).finally(() => {
      if (isWanted()) this.#calls.delete(id);
    });
    this.#calls.set(id, call);
    return call;
  }

  /** Deletes a result, and keeps a call in flight from storing it again. */
  delete(id: string): Promise<boolean> {
    this.#calls.delete(id);
    const send = async () => this.#client.delete(await this.#keyOf(id));
    return this.#deletes.add(id, this.#writes.after(id, send));
  }

  async #keyOf(id: string): Promise<string> {
    const { namespace, digest } = this.#settings;
    return `${namespace}:${digest ? await sha256(id) : id}`;
  }

  async #readThrough(id: string, compute: () => unknown, isWanted: () => boolean) {
    const key = await this.#keyOf(id);
    const found = this.#client.breaker.isOpen ? this.#bypass(key) : await this.#read(id, key);
    if (typeof found === 'object') {
      this.#counts.hits++;
      return found.result;
    }
    this.#counts.misses++;
    const result = await this.#run(compute);
    // Writes to a store that is down would pile up in its client. To Keyv a ttl of 0 is for ever.
    const writes = found !== 'not asked' && this.#settings.ttl !== 0;
    if (writes && isWanted()) await this.#write(id, key, result, found === 'absent');
    return result;
  }

  /** Goes without the store, and now and then sends it a read that nobody waits for. */
  #bypass(key: string): Found {
    this.#counts.bypasses++;
    if (this.#client.breaker.claimTrial(this.#settings.timeout)) {
      this.#client.get(key).catch((error) => this.#tellAside(error, key));
    }
    return 'not asked';
  }

  async #read(id: string, key: string): Promise<Found> {
    let text;
    try {
      text = await this.#deletes.after(id, () => this.#client.get(key));
    } catch (error) {
      this.#tell(error, 'get', key);
      return 'store failed';
    }
    try {
      if (text == null) return 'absent';
      // An async `validate` refuses a result by rejecting.
      return { result: await parse(text as string, this.#settings.codec) };
    } catch (error) {
      this.#tell(error, 'parse', key);
      return 'absent';
    }
  }

  async #run(compute: () => unknown): Promise<unknown> {
    const start = performance.now();
    this.#counts.loads++;
    try {
      return await compute();
    } catch (error) {
      this.#counts.loadErrors++;
      throw error;
    } finally {
      this.#counts.loadTime += performance.now() - start;
    }
  }

  async #write(id: string, key: string, result: unknown, storeAnswers: boolean): Promise<void> {
    const { codec, ttl } = this.#settings;
    let text;
    try {
      text = stringify(result, codec);
    } catch (error) {
      return this.#tell(error, 'stringify', key);
    }
    // Redis takes only whole milliseconds.
    const wholeTtl = Number.isFinite(ttl) ? Math.ceil(ttl!) : undefined;
    const written = this.#writes.add(id, this.#client.set(key, text, wholeTtl));
    if (storeAnswers) return written.catch((error) => this.#tell(error, 'set', key));
    // Nobody waits twice for a failing store, and `onError` has heard of it. The write is still
    // worth trying: Keyv's `get` fails on garbage, which this replaces.
    written.catch(ignore);
  }

  #tell(error: unknown, during: SharedFailure['during'], key: string): void {
    const { onError } = this.#settings;
    this.#counts.storeErrors++;
    const told: unknown = onError(error, { during, key });
    // No call waits for an async `onError`, and the process must not end when one fails too.
    if (told instanceof Promise) told.catch(ignore);
  }

  /** Tells of a failure that no call waits on. */
  #tellAside(error: unknown, key: string): void {
    try {
      this.#tell(error, 'get', key);
    } catch {
      // An `onError` throws to reject its call. There is none, and the process must not end.
    }
  }

  readonly #tellBetweenRequests = (error: unknown) => this.#tellAside(error, '');
}

async function sha256(text: string): Promise<string> {
  requireGlobals('The option "digest"', ['crypto.subtle', 'TextEncoder']);
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text));
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
}
