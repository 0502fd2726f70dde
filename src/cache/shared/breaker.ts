const MAX_FAILURES = 3;
/** Milliseconds from a failure to the next trial. */
const PAUSE = 1000;

/** A circuit breaker. It opens after a few failures in a row, and closes at the next success. */
export class Breaker {
  #failures = 0;
  #nextTrial = 0;

  get isOpen(): boolean {
    return this.#failures >= MAX_FAILURES;
  }

  /**
   * Whether it is time for a trial. If so, no other is due until this one has been recorded or has
   * had its `timeout`: workerd drops a trial with the request that sent it.
   */
  claimTrial(timeout: number): boolean {
    const now = performance.now();
    const due = now >= this.#nextTrial;
    if (due) this.#nextTrial = now + timeout + PAUSE;
    return due;
  }

  recordSuccess(): void {
    this.#failures = 0;
  }

  recordFailure(): void {
    this.#failures++;
    this.#nextTrial = performance.now() + PAUSE;
  }
}
