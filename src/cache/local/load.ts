import { isObject } from '../../equiv/core/atoms.js';
import type { Engine, Write } from './engine.js';
import type { Departure, Flight, SharedLoad } from './flights.js';
import { checkDuration, type FetchOptions } from './options.js';
import { startTimer, type Cancel } from './timer.js';

type Ttl = FetchOptions<never>['ttl'];

/**
 * One call of a loader, for one key or a batch. It ends once each flight has been fulfilled or
 * has failed, or when its last waiter leaves.
 */
export class Load implements SharedLoad {
  readonly flights: Flight[] = [];
  readonly #engine: Engine;
  #unanswered = 0;
  #waiters = 0;
  #lastDeparture: Departure | undefined;
  #hasFailed = false;
  #hasEnded = false;
  #isOverdue = false;
  #start: number | undefined;
  #timeout = Infinity;
  #cancelTimer: Cancel | undefined;
  #controller: AbortController | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Aborts when the last waiter leaves, unless the cache keeps late results. */
  get signal(): AbortSignal {
    return (this.#controller ??= new AbortController()).signal;
  }

  get isJoinable(): boolean {
    if (this.#hasEnded || this.#isOverdue) return false;
    if (this.#timeout === Infinity) return true;
    // The timer alone will not do: workerd cancels it with the request that started it.
    const isPastDeadline = this.#engine.timeSince(this.#start!) >= this.#timeout;
    return !isPastDeadline;
  }

  add(flight: Flight): Flight {
    flight.load = this;
    this.flights.push(flight);
    this.#unanswered++;
    return flight;
  }

  begin(start: number, timeout: number): void {
    this.#start = start;
    this.#timeout = timeout;
    this.#cancelTimer = startTimer(timeout, () => (this.#isOverdue = true));
  }

  join(): void {
    this.#waiters++;
  }

  leave(departure = this.#lastDeparture): void {
    this.#lastDeparture = departure;
    if (--this.#waiters > 0 || this.#hasEnded || !departure) return;
    const { reason, isTimeOut } = departure;
    const { keepLate } = this.#engine.settings;
    this.#hasFailed ||= isTimeOut;
    this.#end();
    if (!keepLate) for (const flight of this.flights) this.#engine.land(flight);
    rejectAll(this.flights, reason);
    if (!keepLate) this.#controller?.abort(reason);
  }

  /** Stores the values whose keys still want them, or none of these if one of them is refused. */
  fulfil(flights: readonly Flight[], values: readonly unknown[], ttl: Ttl): void {
    const engine = this.#engine;
    if (this.#hasEnded && !engine.settings.keepLate) return;
    let writes;
    try {
      writes = flights.map((flight, index) => this.#prepare(flight, values[index], ttl));
    } catch (error) {
      return this.fail(error, flights);
    }
    const wanted = writes.filter((_, index) => engine.arrive(flights[index]));
    this.#answer(flights.length);
    try {
      engine.storeLoaded(wanted);
    } catch (error) {
      return rejectAll(flights, error);
    }
    flights.forEach((flight, index) =>
      flight.settle({ status: 'fulfilled', value: values[index] }),
    );
  }

  /** Gives an error to some flights, or to all. */
  fail(reason: unknown, flights: readonly Flight[] = this.flights): void {
    this.#hasFailed = true;
    for (const flight of flights) this.#engine.land(flight);
    this.#answer(flights.length);
    rejectAll(flights, reason);
  }

  #prepare({ hash, token, tags }: Flight, value: unknown, ttl: Ttl): Write {
    const lifetime =
      typeof ttl === 'function'
        ? checkDuration(ttl(value as never), 'The result of the option "ttl"')
        : (ttl ?? this.#engine.settings.ttl);
    return this.#engine.prepare(hash, token, value, lifetime, tags);
  }

  #answer(count: number): void {
    this.#unanswered -= count;
    if (this.#unanswered === 0 && !this.#hasEnded) this.#end();
  }

  #end(): void {
    this.#hasEnded = true;
    this.#cancelTimer?.();
    if (this.#start !== undefined) this.#engine.endLoad(this.#start, this.#hasFailed);
  }
}

function rejectAll(flights: readonly Flight[], reason: unknown): void {
  for (const flight of flights) flight.settle({ status: 'rejected', reason });
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof (value as PromiseLike<unknown>).then === 'function';
}
