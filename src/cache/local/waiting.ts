// How a call waits for loads. Each call has its own signal and its own time-out, and giving up
// takes only that call away from the loads that it shares.

import type { Engine } from './engine.js';
import type { Departure, Flight } from './flights.js';
import { startTimer, timedOut, type Cancel } from './timer.js';

/** Joins the flights' loads, and calls `onGiveUp` if the signal or the time-out comes first. */
export function attend(
  flights: readonly Flight[],
  timeout: number,
  signal?: AbortSignal,
  onGiveUp?: (reason: unknown) => void,
): void {
  const awaited = flights.filter(({ outcome }) => !outcome);
  let left = awaited.length;
  if (left === 0) return;
  const loads = new Set(awaited.map(({ load }) => load!));
  const cancelTimer = startTimer(timeout, () =>
    stop({ reason: timedOut('The load', timeout), isTimeOut: true }),
  );
  const cancelAbort =
    signal && onAbort(signal, () => stop({ reason: signal.reason, isTimeOut: false }));
  let hasStopped = false;
  function stop(departure?: Departure): void {
    if (hasStopped) return;
    hasStopped = true;
    cancelTimer?.();
    cancelAbort?.();
    if (departure) onGiveUp?.(departure.reason);
    for (const load of loads) load.leave(departure);
  }
  for (const load of loads) load.join();
  for (const flight of awaited) flight.settled.then(() => --left === 0 && stop());
}

/** A promise of each flight's value, or under `staleIfError` of what can stand in for it. */
export function waitFor(
  engine: Engine,
  flights: readonly Flight[],
  timeout: number,
  signal?: AbortSignal,
): Promise<unknown>[] {
  const failers: ((error: unknown) => void)[] = [];
  const values = flights.map((flight) => {
    const value = new Promise((resolve, reject) => {
      failers.push((error) => {
        if (!flight.outcome) reject(error);
      });
      flight.settled.then((outcome) =>
        outcome.status === 'fulfilled' ? resolve(outcome.value) : reject(outcome.reason),
      );
    });
    if (engine.settings.staleIfError === 0) return value;
    return value.catch((error) => fallBack(engine, flight, error, signal));
  });
  attend(flights, timeout, signal, (reason) => failers.forEach((fail) => fail(reason)));
  return values;
}

function fallBack(engine: Engine, flight: Flight, error: unknown, signal?: AbortSignal): unknown {
  const entry = engine.findStale(flight.hash, flight.token, engine.settings.staleIfError);
  // A caller that has aborted wants no value. A load that brought one has not failed: a callback has.
  if (!entry || signal?.aborted || flight.hasArrived) throw error;
  engine.counts.fallbacks++;
  return entry.value;
}

/** The one listener on a signal, and the calls that it stands for. */
interface Watch {
  readonly callbacks: Set<() => void>;
  readonly listener: () => void;
}

const watches = /* @__PURE__ */ new WeakMap<AbortSignal, Watch>();

/** Many calls may share one signal, and Node warns of a leak from its eleventh listener. */
function onAbort(signal: AbortSignal, callback: () => void): Cancel {
  if (!watches.has(signal)) watches.set(signal, newWatch());
  const { callbacks, listener } = watches.get(signal)!;
  callbacks.add(callback);
  // Adding the same listener again does nothing.
  signal.addEventListener('abort', listener);
  return () => {
    callbacks.delete(callback);
    if (callbacks.size === 0) signal.removeEventListener('abort', listener);
  };
}

/** A closure, because a listener's `this` is not the signal on workerd before 2025-08-01. */
function newWatch(): Watch {
  const callbacks = new Set<() => void>();
  return { callbacks, listener: () => callbacks.forEach((callback) => callback()) };
}
