import { isObject } from '../../equiv/core/atoms.js';
import { checkFunction, describe } from '../../equiv/core/errors.js';
import { Breaker } from './breaker.js';
import { KeyvEvents, TIMER_STEPS, type Emitter, type OpenRequest } from './keyv-events.js';
import { startTimer, timedOut } from '../local/timer.js';

/** Where `memoizeShared` keeps texts: a Keyv, or anything with its `get`, `set` and `delete`. */
export interface SharedStore {
  /** The text for a key, or `undefined` or `null` if it has none, or a promise of that. */
  get(key: string): unknown;
  /** Stores a text for `ttl` milliseconds. A result of `false` means that it failed. */
  set(key: string, text: string, ttl?: number): unknown;
  delete(key: string): unknown;
}

/** What a store answered, and the event that came meanwhile, if one did. */
interface Answer {
  readonly value: unknown;
  readonly suspicion: OpenRequest['suspicion'];
}

/** Makes each request to a store end in time, and reject if it fails, however the store says so. */
export class KeyvClient {
  readonly events: KeyvEvents;
  /** It goes by reads alone, since a store that refuses writes is still worth asking. */
  readonly breaker = new Breaker();
  timeouts = 0;
  readonly #store: SharedStore;
  readonly #timeout: number;

  constructor(store: SharedStore, timeout: number) {
    if (!isObject(store)) {
      throw new TypeError(
        `The option "store" must be a Keyv, or have its get, set and delete, but it is ${describe(store)}.`,
      );
    }
    for (const name of ['get', 'set', 'delete'] as const) {
      checkFunction(store[name], `"${name}" in the option "store"`);
    }
    this.events = KeyvEvents.of(store as Emitter);
    this.#store = store;
    this.#timeout = timeout;
  }

  async get(key: string): Promise<unknown> {
    let answer;
    try {
      answer = await this.#request('get', () => this.#store.get(key));
    } catch (error) {
      // Keyv 4 and 5 reject like this when the store is up and holds garbage.
      if ((error as Error | undefined)?.name === 'SyntaxError') this.breaker.recordSuccess();
      else this.breaker.recordFailure();
      throw error;
    }
    this.breaker.recordSuccess();
    if (answer.value == null && answer.suspicion) throw answer.suspicion.error;
    return answer.value;
  }

  async set(key: string, text: string, ttl: number | undefined): Promise<void> {
    const { value, suspicion } = await this.#request('set', () => this.#store.set(key, text, ttl));
    if (suspicion) throw suspicion.error;
    if (value === false) throw new Error('The store did not take the result: set gave false.');
  }

  async delete(key: string): Promise<boolean> {
    const { value, suspicion } = await this.#request('delete', () => this.#store.delete(key));
    if (!value && suspicion) throw suspicion.error;
    return Boolean(value);
  }

  async #request(method: OpenRequest['method'], send: () => unknown): Promise<Answer> {
    const { events } = this;
    let request!: OpenRequest;
    const failure = new Promise<never>((_, fail) => (request = { method, fail }));
    const giveUp = () => {
      this.timeouts++;
      request.fail(timedOut('The store', this.#timeout));
    };
    const cancelTimer = startTimer(this.#timeout, giveUp, TIMER_STEPS);
    events.add(request);
    try {
      const value = await Promise.race([failure, new Promise((resolve) => resolve(send()))]);
      events.endSilence();
      return { value, suspicion: request.suspicion };
    } finally {
      cancelTimer?.();
      events.remove(request);
    }
  }
}
