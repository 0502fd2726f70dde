import { startTimer } from '../local/timer.js';
import { TIMER_STEPS } from './keyv-events.js';

/** The requests of one sort that a store has yet to answer, by key. */
export class Pending {
  readonly #byKey = new Map<string, Promise<unknown>>();
  readonly #limit: number;

  /** `limit` is the most milliseconds that one of the requests can take. */
  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Remembers a request until it ends, and returns it. */
  add<T>(key: string, request: Promise<T>): Promise<T> {
    const earlier = this.#byKey.get(key);
    const all: Promise<unknown> = Promise.allSettled([earlier, request]).then(() =>
      this.#forget(key, all),
    );
    this.#byKey.set(key, all);
    return request;
  }

  /** Runs `send` once the key's requests have ended, which is at once if it has none. */
  after<T>(key: string, send: () => Promise<T>): Promise<T> {
    const all = this.#byKey.get(key);
    if (!all) return send();
    return new Promise<void>((resolve) => {
      // On workerd they may never end, because their timers went with the request that sent them.
      const giveUp = () => resolve(this.#forget(key, all));
      const cancelTimer = startTimer(this.#limit, giveUp, TIMER_STEPS);
      all.then(() => resolve(cancelTimer?.()));
    }).then(send);
  }

  #forget(key: string, all: Promise<unknown>): void {
    if (this.#byKey.get(key) === all) this.#byKey.delete(key);
  }
}
