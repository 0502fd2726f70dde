// Keyv tells of failures by an `error` event, which does not say what it is about:
//
//              a command fails                                the connection fails
//   Keyv 4     it rejects                                     event; commands hang
//   Keyv 5     event, then undefined, true or false           event; commands hang
//   Keyv 6     event, then undefined, false or false          event; commands hang
//                          (get)     (set)    (delete)
//
// Keyv 4 and 6 throw an event that nobody hears, which ends the process. So there is one listener
// on a store for as long as any function uses it, which works out whom each event concerns.

import { startTimer, type Cancel } from '../local/timer.js';

type Listener = (error: unknown) => void;

export interface Emitter {
  on?(event: 'error', listener: Listener): unknown;
  off?(event: 'error', listener: Listener): unknown;
}

/** A request that the store has yet to answer. */
export interface OpenRequest {
  readonly method: 'get' | 'set' | 'delete';
  /** An event that may be about this request. Its answer decides. */
  suspicion?: { readonly error: unknown };
  fail(error: unknown): void;
}

/** For how many milliseconds a store may be silent after an event before it counts as down. */
const SILENCE = 250;

/** A stall of the event loop then takes at most a fifth of the time that the store is given. */
export const TIMER_STEPS = 5;

const byStore = /* @__PURE__ */ new WeakMap<Emitter, KeyvEvents>();

/** The `error` events of one store, for all the functions that use it. */
export class KeyvEvents {
  readonly #store: Emitter;
  readonly #open = new Set<OpenRequest>();
  /** Held weakly, so that a store does not keep every function that was made and never closed. */
  readonly #subscribers = new Set<WeakRef<Listener>>();
  readonly #collected = new FinalizationRegistry<WeakRef<Listener>>((subscriber) =>
    this.#subscribers.delete(subscriber),
  );
  #listening = false;
  #cancelSilence: Cancel | undefined;

  private constructor(store: Emitter) {
    this.#store = store;
  }

  static of(store: Emitter): KeyvEvents {
    if (!byStore.has(store)) byStore.set(store, new KeyvEvents(store));
    return byStore.get(store)!;
  }

  /** Passes on the events that come while no request is open. The caller must keep `listener`. */
  subscribe(listener: Listener): Cancel {
    const subscriber = new WeakRef(listener);
    this.#subscribers.add(subscriber);
    this.#collected.register(listener, subscriber);
    this.#listenIfNeeded();
    return () => {
      this.#subscribers.delete(subscriber);
      this.#listenIfNeeded();
    };
  }

  add(request: OpenRequest): void {
    this.#open.add(request);
    this.#listenIfNeeded();
  }

  remove(request: OpenRequest): void {
    this.#open.delete(request);
    if (this.#open.size === 0) this.endSilence();
    this.#listenIfNeeded();
  }

  /** Notes that the store has answered, so the last event did not mean that it is down. */
  endSilence(): void {
    this.#cancelSilence?.();
    this.#cancelSilence = undefined;
  }

  #listenIfNeeded(): void {
    const needed = this.#subscribers.size + this.#open.size > 0;
    if (needed === this.#listening) return;
    this.#listening = needed;
    this.#store[needed ? 'on' : 'off']?.('error', this.#hear);
  }

  readonly #hear = (error: unknown): void => {
    const open = [...this.#open];
    if (open.length === 0) return this.#subscribers.forEach((each) => each.deref()?.(error));

    // A full Redis refuses writes and serves reads. A read that did fail passes for a miss, and
    // the write that follows it brings the failure out.
    const sparesReads = open.some(({ method }) => method === 'set');
    for (const request of open) {
      if (request.method !== 'get' || !sparesReads) request.suspicion = { error };
    }
    const giveUp = () => {
      this.endSilence();
      for (const request of open) request.fail(error);
    };
    this.#cancelSilence ??= startTimer(SILENCE, giveUp, TIMER_STEPS);
  };
}
