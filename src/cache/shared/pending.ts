/** The requests of one sort that a store has yet to answer, by key. */
export class Pending {
  readonly #byKey = new Map<string, Promise<unknown>>();

  /** Remembers a request until it ends, and returns it. */
  add<T>(key: string, request: Promise<T>): Promise<T> {
    const all: Promise<unknown> = Promise.allSettled([this.#byKey.get(key), request]).then(() => {
      if (this.#byKey.get(key) === all) this.#byKey.delete(key);
    });
    this.#byKey.set(key, all);
    return request;
  }

  /** Runs `send` once the key's requests have ended, which is at once if it has none. */
  after<T>(key: string, send: () => Promise<T>): Promise<T> {
    return this.#byKey.get(key)?.then(send) ?? send();
  }
}
