import type { Engine, Flight, Write } from './engine.js';
import { checkDuration, type FetchOptions } from './options.js';
import { startTimer, type Cancel } from './timer.js';

const ignore = () => {};

/** One call of a loader, for one key or a batch. It ends by `fulfil`, `fail` or the last `leave`. */
export class Load {
  readonly flights: Flight[] = [];
  /** A value for each flight. It is fulfilled once they are stored. */
  readonly values: Promise<readonly unknown[]>;
  /** Whether its time is up, so that the next call for one of its keys starts another. */
  isOverdue = false;
  hasEnded = false;
  hasStored = false;
  readonly #engine: Engine;
  #resolve!: (values: readonly unknown[]) => void;
  #reject!: (error: unknown) => void;
  #waiters = 0;
  #onEnd: Set<() => void> | undefined;
  #start: number | undefined;
  #cancelTimer: Cancel | undefined;
  #controller: AbortController | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.values = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    // Nobody may be waiting: for a refresh in the background, or once all have given up.
    this.values.catch(ignore);
  }

  /** Aborts when the last waiter leaves. */
  get signal(): AbortSignal {
    return (this.#controller ??= new AbortController()).signal;
  }

  add(flight: Flight): Flight {
    flight.load = this;
    flight.index = this.flights.push(flight) - 1;
    return flight;
  }

  begin(start: number, timeout: number): void {
    this.#start = start;
    this.#cancelTimer = startTimer(timeout, () => (this.isOverdue = true));
  }

  /** Adds a waiter. One with no `onEnd` stays to the end. */
  join(onEnd?: () => void): void {
    this.#waiters++;
    if (onEnd) (this.#onEnd ??= new Set()).add(onEnd);
  }

  /** Takes a waiter away. With the last one, the load is aborted and its result is ignored. */
  leave(onEnd: () => void, reason: unknown, timedOut: boolean): void {
    this.#onEnd?.delete(onEnd);
    if (--this.#waiters > 0 || this.hasEnded) return;
    this.#end(timedOut);
    this.#reject(reason);
    this.#controller?.abort(reason);
  }

  /** Stores the values whose keys still want them, or none if one of them is refused. */
  fulfil(values: readonly unknown[], ttl: FetchOptions<never>['ttl']): void {
    if (this.hasEnded) return;
    let writes;
    try {
      writes = this.flights.map((flight) => this.#prepare(flight, values[flight.index], ttl));
    } catch (error) {
      return this.fail(error);
    }
    const wanted = writes.filter((_, index) => this.#engine.land(this.flights[index]));
    this.#end(false);
    this.hasStored = true;
    try {
      this.#engine.storeAll(wanted);
      this.#resolve(values);
    } catch (error) {
      this.#reject(error);
    }
  }

  fail(error: unknown): void {
    this.#end(true);
    this.#reject(error);
  }

  #prepare({ hash, token, tags }: Flight, value: unknown, ttl: FetchOptions<never>['ttl']): Write {
    const lifetime =
      typeof ttl === 'function'
        ? checkDuration(ttl(value as never), 'The result of the option "ttl"')
        : (ttl ?? this.#engine.settings.ttl);
    return this.#engine.prepare(hash, token, value, lifetime, tags);
  }

  #end(failed: boolean): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.#cancelTimer?.();
    for (const flight of this.flights) this.#engine.land(flight);
    this.#onEnd?.forEach((onEnd) => onEnd());
    if (this.#start !== undefined) this.#engine.endLoad(this.#start, failed);
  }
}

/** The flight that a call for this key may share. */
export function joinableFlight(engine: Engine, hash: number, key: unknown): Flight | undefined {
  const flight = engine.flightFor(hash, key);
  return flight?.load?.isOverdue === false ? flight : undefined;
}
