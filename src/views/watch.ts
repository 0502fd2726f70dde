import { keyRuleOf } from '../collections/core/entries.js';
import type { Keyed } from '../collections/core/keyed.js';
import { checkFunction } from '../equiv/core/errors.js';
import { checkOptions } from '../equiv/core/options.js';
import { publish } from '../equiv/core/publish.js';
import type { KeyLike, Strategy } from '../equiv/core/types.js';
import type { Listener } from './listeners.js';
import { readerOf } from './reader.js';
import { checkStore, observe, unobserve, type Store } from './store-events.js';
import type { AnyMapOrSet, KeyOf, ValueOf } from './types.js';
import { entriesOf } from './view.js';
import { orUndefined, Watcher } from './watcher.js';

/** The entries of a map or a set in a store, one key at a time. Its functions work detached. */
export interface Watched<K, V> {
  /** The value for a key in the store's present state. Costs O(log n). */
  get(key: KeyLike<K>): V | undefined;
  /**
   * Calls `listener` with the new value whenever this key's entry comes, changes or goes.
   * An error from the selector goes to `onError`, or without one to whoever edited the store.
   * Returns the function that unsubscribes. Costs one lookup.
   */
  subscribe(
    key: KeyLike<K>,
    listener: (value: V | undefined) => void,
    onError?: (error: unknown) => void,
  ): () => void;
  /** The value for a key in `serverState`, where that was given. Costs O(log n). */
  getOnServer?(key: KeyLike<K>): V | undefined;
  /** The strategy that the keys go by. */
  readonly equiv: Strategy<KeyLike<K>>;
}

/** The options of `watch` and `useView`. */
export interface WatchOptions<State> {
  /** What React reads on the server and while hydrating. By default, the store's present state. */
  readonly serverState?: State;
}

/**
 * Lets each listener follow one key of a map or a set in a store. An edit costs one lookup for
 * each entry that changed, however many listen. It is subscribed to the store only while any do.
 * @example
 * const cells = watch(store, (state) => state.cells);
 * cells.subscribe({ row: 1, col: 2 }, (value) => console.log(value));
 */
export function watch<State, C extends AnyMapOrSet>(
  store: Store<State>,
  selector: (state: State) => C,
  options?: WatchOptions<NoInfer<State>>,
): Watched<KeyOf<C>, ValueOf<C>>;
export function watch(
  store: Store<unknown>,
  selector: unknown,
  options: WatchOptions<unknown> = {},
): Watched<unknown, unknown> {
  checkStore(store, 'watch');
  checkOptions(options, ['serverState'], 'watch');
  const { serverState } = options;
  const reader = readerOf(entriesOf(selector, 'The second argument of watch'));
  const entriesIn = (state: unknown) => reader.read(state) as Keyed;
  const valueIn = (state: unknown, key: unknown) =>
    orUndefined(entriesIn(state).lookup(key, false));
  let active: Watcher | undefined;

  return Object.freeze({
    get: (key: unknown) => valueIn(store.getState(), key),

    getOnServer:
      serverState === undefined ? undefined : (key: unknown) => valueIn(serverState, key),

    subscribe(key: unknown, listener: Listener, onError?: Listener) {
      checkFunction(listener, 'The listener');
      if (onError !== undefined) checkFunction(onError, 'onError');
      const subscription = { key, listener, onError };
      const watcher = active ?? new Watcher(store, reader);
      watcher.add(subscription);
      if (!active) observe(store, (active = watcher).observer);
      return () => {
        watcher.delete(subscription);
        if (watcher !== active || !watcher.isIdle) return;
        active = undefined;
        unobserve(store, watcher.observer);
      };
    },

    get equiv() {
      return publish<Strategy<unknown>>(keyRuleOf(entriesIn(store.getState())));
    },
  });
}
