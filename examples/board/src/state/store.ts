import { useSyncExternalStore } from 'react';

/** The part of a Redux or Zustand store that this application needs. */
export interface Store<State> {
  getState(): State;
  update(change: (state: State) => State): void;
  subscribe(listener: () => void): () => void;
}

type Readable<State> = Omit<Store<State>, 'update'>;

export function createStore<State>(state: State): Store<State> {
  const listeners = new Set<() => void>();
  return {
    getState: () => state,
    update(change) {
      const next = change(state);
      if (next === state) return;
      state = next;
      for (const listener of listeners) listener();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

export function useStore<State, T>(store: Readable<State>, select: (state: State) => T): T {
  return useSyncExternalStore(store.subscribe, () => select(store.getState()));
}

/** Resolves once the state passes the test. */
export function until<State>(
  store: Readable<State>,
  test: (state: State) => boolean,
): Promise<void> {
  return new Promise((resolve) => {
    const unsubscribe = store.subscribe(check);
    function check(): void {
      if (!test(store.getState())) return;
      unsubscribe();
      resolve();
    }
    check();
  });
}
