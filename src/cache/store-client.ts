import { isObject } from '../equiv/core/atoms.js';
import { checkFunction, describe } from '../equiv/core/errors.js';
import { Pending } from './pending.js';

/** Where `memoizeShared` keeps texts: a Keyv, or anything with its `get`, `set` and `delete`. */
export interface SharedStore {
  /** The text for a key, or `undefined` or `null` if it has none, or a promise of that. */
  get(key: string): unknown;
  /** Stores a text for `ttl` milliseconds. A result of `false` means that it failed. */
  set(key: string, text: string, ttl?: number): unknown;
  delete(key: string): unknown;
}

/** How Keyv tells of failures. By default it does not reject, but answers as if for a miss. */
interface Emitter {
  on?(event: 'error', listener: (error: unknown) => void): unknown;
  off?(event: 'error', listener: (error: unknown) => void): unknown;
}

/** A longer delay makes `setTimeout` fire at once. */
const MAX_DELAY = 2 ** 31 - 1;

/** Makes each request to a store end in time, and reject if it fails, however the store says so. */
export class StoreClient {
  readonly #store: SharedStore & Emitter;
  readonly #timeout: number;
  /** What fails each open request. An error event does not say which of them it is about. */
  readonly #open = new Set<(error: unknown) => void>();
  readonly #failAll = (error: unknown) => this.#open.forEach((fail) => fail(error));
  // A store may serve requests out of order, as Keyv does while it serializes a value. So that a
  // deleted result stays deleted, a delete waits for its key's writes, and a read for its deletes.
  readonly #writes = new Pending();
  readonly #deletes = new Pending();

  constructor(store: SharedStore, timeout: number) {
    if (!isObject(store)) {
      throw new TypeError(
        `The option "store" must be a Keyv, or have its get, set and delete, but it is ${describe(store)}.`,
      );
    }
    for (const name of ['get', 'set', 'delete'] as const) {
      checkFunction(store[name], `"${name}" in the option "store"`);
    }
    this.#store = store;
    this.#timeout = timeout;
  }

  get(key: string): Promise<unknown> {
    return this.#deletes.after(key, () => this.#request(() => this.#store.get(key)));
  }

  async set(key: string, text: string, ttl: number | undefined): Promise<void> {
    const request = this.#request(() => this.#store.set(key, text, ttl));
    const stored = await this.#writes.add(key, request);
    if (stored === false) throw new Error('The store did not take the result: set gave false.');
  }

  async delete(key: string): Promise<boolean> {
    const request = this.#writes.after(key, () => this.#request(() => this.#store.delete(key)));
    return Boolean(await this.#deletes.add(key, request));
  }

  async #request(send: () => unknown): Promise<unknown> {
    const store = this.#store;
    const timeout = this.#timeout;
    let fail!: (error: unknown) => void;
    const failure = new Promise<never>((_, reject) => (fail = reject));
    const timer =
      timeout > MAX_DELAY ? undefined : setTimeout(() => fail(timedOut(timeout)), timeout);
    // Listening only while a request is open leaves nothing behind on a store that lives long.
    if (this.#open.add(fail).size === 1 && store.off) store.on?.('error', this.#failAll);
    try {
      return await Promise.race([failure, new Promise((resolve) => resolve(send()))]);
    } finally {
      clearTimeout(timer);
      this.#open.delete(fail);
      if (this.#open.size === 0) store.off?.('error', this.#failAll);
    }
  }
}

function timedOut(timeout: number): Error {
  const message = `The store did not answer in ${timeout} ms. Check it, or raise "timeout".`;
  return Object.assign(new Error(message), { name: 'TimeoutError' });
}
