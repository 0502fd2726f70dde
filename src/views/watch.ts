import type { Keyed } from '../collections/core/keyed.js';
import { isIdentical, MISSING } from '../contracts.js';
import { checkFunction, describe } from '../equiv/core/errors.js';
import { publish } from '../equiv/core/publish.js';
import type { KeyLike, Strategy } from '../equiv/core/types.js';
import { Listeners, type Subscription } from './listeners.js';
import { Feed, type Step } from './step.js';
import { observe, unobserve, type Observer, type Store } from './store-events.js';
import { valueAt } from './tokens.js';
import type { AnyMapOrSet, KeyOf, ValueOf } from './types.js';
import { entriesOf } from './view.js';

/** The entries of a map or a set in a store, one key at a time. Its functions work detached. */
export interface Watched<K, V> {
  /** The value for a key in the store's present state. Costs O(log n). */
  get(key: KeyLike<K>): V | undefined;
  /**
   * Calls `listener` with the new value whenever this key's entry comes, changes or goes.
   * Returns the function that unsubscribes. Costs one lookup.
   */
  subscribe(key: KeyLike<K>, listener: (value: V | undefined) => void): () => void;
  /** The strategy that the keys go by. */
  readonly equiv: Strategy<KeyLike<K>>;
}

const orUndefined = (value: unknown) => (value === MISSING ? undefined : value);

/** Follows a store for as long as anyone listens. */
class Watcher {
  private readonly feed: Feed;
  listeners: Listeners;
  /** Who is yet to be told, and of what value. A listener that edits the store adds to it. */
  private readonly due = new Map<Subscription, unknown>();

  constructor(
    private readonly store: Store<unknown>,
    entries: Step,
  ) {
    this.feed = new Feed(entries);
    const map = this.feed.read(store.getState());
    this.feed.advance(map);
    this.listeners = new Listeners(map);
  }

  readonly observer: Observer = (errors) => {
    this.catchUp();
    for (const [subscription, value] of this.due) {
      const { listener } = subscription;
      this.due.delete(subscription);
      try {
        listener(orUndefined(value));
      } catch (error) {
        errors.push(error);
      }
    }
  };

  /** Notes who has to be told of the store's present state. */
  private catchUp(): void {
    const map = this.feed.read(this.store.getState());
    const changes = this.feed.changesTo(map);
    if (changes) {
      for (const { token, after } of changes) {
        const subscriptions = this.listeners.at(token);
        if (subscriptions) for (const each of subscriptions) this.due.set(each, after);
      }
    } else {
      this.refile(this.feed.last!, map);
    }
    this.feed.advance(map);
  }

  /** Moves the listeners to a collection of another class or strategy. */
  private refile(last: Keyed, next: Keyed): void {
    const listeners = new Listeners(next);
    for (const subscription of this.listeners.tokens.keys()) {
      listeners.add(subscription);
      const value = valueAt(next, subscription.key);
      if (!isIdentical(value, valueAt(last, subscription.key))) this.due.set(subscription, value);
    }
    this.listeners = listeners;
  }

  add(subscription: Subscription): void {
    // The store may not have announced its state yet, and a newcomer starts from that state.
    this.catchUp();
    this.listeners.add(subscription);
  }

  delete(subscription: Subscription): void {
    this.listeners.delete(subscription);
    this.due.delete(subscription);
  }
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
): Watched<KeyOf<C>, ValueOf<C>>;
export function watch(store: Store<unknown>, selector: unknown): Watched<unknown, unknown> {
  if (typeof store?.getState !== 'function' || typeof store.subscribe !== 'function') {
    throw new TypeError(
      `watch needs a store with getState and subscribe, but got ${describe(store)}.`,
    );
  }
  const entries = entriesOf(selector, 'The second argument of watch');
  const current = () => entries.read(store.getState()) as Keyed;
  let active: Watcher | undefined;

  return Object.freeze({
    get: (key: unknown) => orUndefined(current().lookup(key, false)),

    subscribe(key: unknown, listener: (value: unknown) => void) {
      checkFunction(listener, 'The listener');
      const subscription = { key, listener };
      const watcher = active ?? new Watcher(store, entries);
      watcher.add(subscription);
      if (!active) observe(store, (active = watcher).observer);
      return () => {
        watcher.delete(subscription);
        if (watcher !== active || watcher.listeners.tokens.size > 0) return;
        active = undefined;
        unobserve(store, watcher.observer);
      };
    },

    get equiv() {
      return publish<Strategy<unknown>>(current().backend.rule);
    },
  });
}
