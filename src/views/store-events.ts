// All that watch one store share a subscription to it, so that a listener that throws keeps none
// of them from being told.

import { describe } from '../equiv/core/errors.js';

/** What `watch` and `useView` need of a store. Redux's and Zustand's have it. */
export interface Store<State> {
  getState(): State;
  /** Returns the function that unsubscribes. */
  subscribe(listener: () => void): () => void;
}

export function checkStore(store: Store<unknown>, user: string): void {
  if (typeof store?.getState === 'function' && typeof store.subscribe === 'function') return;
  throw new TypeError(
    `${user} needs a store with getState and subscribe, but got ${describe(store)}.`,
  );
}

/** Is told that the state may have changed, and adds to `errors` what its listeners throw. */
export type Observer = (errors: unknown[]) => void;

interface Connection {
  readonly observers: Set<Observer>;
  readonly close: () => void;
}

const connections = /* @__PURE__ */ new WeakMap<Store<unknown>, Connection>();

function tellAll(observers: Set<Observer>): void {
  const errors: unknown[] = [];
  for (const observer of observers) {
    try {
      observer(errors);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 1) throw new AggregateError(errors, `${errors.length} listeners threw.`);
  if (errors.length > 0) throw errors[0];
}

export function observe(store: Store<unknown>, observer: Observer): void {
  const connection = connections.get(store);
  if (connection) {
    connection.observers.add(observer);
  } else {
    const observers = new Set([observer]);
    connections.set(store, { observers, close: store.subscribe(() => tellAll(observers)) });
  }
}

export function unobserve(store: Store<unknown>, observer: Observer): void {
  const { observers, close } = connections.get(store)!;
  observers.delete(observer);
  if (observers.size > 0) return;
  connections.delete(store);
  close();
}
