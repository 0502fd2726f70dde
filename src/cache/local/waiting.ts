// How a call waits for loads. Each call has its own signal and its own time-out, and giving up
// takes only that call away from the loads that it shares.

import type { Engine, Flight } from './engine.js';
import type { Load } from './load.js';
import { startTimer, timedOut, type Cancel } from './timer.js';

/** Joins loads, and calls `onGiveUp` if the signal or the time-out comes before they have ended. */
export function attend(
  loads: Iterable<Load>,
  timeout: number,
  signal?: AbortSignal,
  onGiveUp?: (reason: unknown) => void,
): void {
  if (timeout === Infinity && !signal) {
    for (const load of loads) load.join();
    return;
  }
  const running = [...new Set(loads)].filter((load) => !load.hasEnded);
  let left = running.length;
  if (left === 0) return;
  const cancelTimer = startTimer(timeout, () => giveUp(timedOut('The load', timeout), true));
  const cancelAbort = signal && onAbort(signal, () => giveUp(signal.reason, false));
  const stop = () => {
    cancelTimer?.();
    cancelAbort?.();
  };
  const onEnd = () => --left === 0 && stop();
  function giveUp(reason: unknown, isTimeOut: boolean): void {
    stop();
    onGiveUp?.(reason);
    for (const load of running) load.leave(onEnd, reason, isTimeOut);
  }
  for (const load of running) load.join(onEnd);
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
      failers.push(reject);
      flight.load!.values.then((all) => resolve(all[flight.index]), reject);
    });
    if (engine.settings.staleIfError === 0) return value;
    return value.catch((error) => fallBack(engine, flight, error, signal));
  });
  const loads = flights.map(({ load }) => load!);
  attend(loads, timeout, signal, (reason) => failers.forEach((fail) => fail(reason)));
  return values;
}

function fallBack(engine: Engine, flight: Flight, error: unknown, signal?: AbortSignal): unknown {
  const entry = engine.findStale(flight.hash, flight.token, engine.settings.staleIfError);
  // A caller that has aborted wants no value. A load that stored one has not failed: a callback has.
  if (!entry || signal?.aborted || flight.load!.hasStored) throw error;
  engine.counts.fallbacks++;
  return entry.value;
}

const callbacksOf = /* @__PURE__ */ new WeakMap<AbortSignal, Set<() => void>>();

/** Many calls may share one signal, and Node warns of a leak from its eleventh listener. */
function onAbort(signal: AbortSignal, callback: () => void): Cancel {
  const callbacks = callbacksOf.get(signal) ?? new Set();
  callbacksOf.set(signal, callbacks.add(callback));
  // Adding the same listener again does nothing.
  signal.addEventListener('abort', runCallbacks);
  return () => {
    callbacks.delete(callback);
    if (callbacks.size === 0) signal.removeEventListener('abort', runCallbacks);
  };
}

function runCallbacks(this: AbortSignal): void {
  callbacksOf.get(this)!.forEach((callback) => callback());
}
