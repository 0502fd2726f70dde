import { findValue } from '../collections/core/entries.js';
import type { Keyed } from '../collections/core/keyed.js';
import { isIdentical, MISSING } from '../contracts.js';
import { Listeners, type Subscription } from './listeners.js';
import type { Reader } from './reader.js';
import { Feed } from './step.js';
import type { Observer, Store } from './store-events.js';

export const orUndefined = (value: unknown) => (value === MISSING ? undefined : value);

/** What the selector or the view threw for a state. */
class Failure {
  constructor(readonly error: unknown) {}
}

/** Follows a store for as long as anyone listens. */
export class Watcher {
  private readonly feed: Feed;
  private listeners = new Listeners(undefined);
  /** Who is yet to be told, and of what value or failure. A listener that edits adds to it. */
  private readonly due = new Map<Subscription, unknown>();
  private hasFailed = false;

  constructor(
    private readonly store: Store<unknown>,
    private readonly reader: Reader,
  ) {
    this.feed = new Feed(reader.step);
  }

  get isIdle(): boolean {
    return this.listeners.tokens.size === 0;
  }

  readonly observer: Observer = (errors) => {
    try {
      this.catchUp();
    } catch (error) {
      if (!this.fail(error)) errors.push(error);
    }
    for (const [subscription, news] of this.due) {
      const { listener, onError } = subscription;
      this.due.delete(subscription);
      try {
        if (news instanceof Failure) onError!(news.error);
        else listener(orUndefined(news));
      } catch (error) {
        errors.push(error);
      }
    }
  };

  /** Notes who has to be told of the store's present state. */
  private catchUp(): void {
    const map = this.reader.read(this.store.getState()) as Keyed;
    const changes = this.hasFailed ? undefined : this.feed.changesTo(map);
    if (changes) {
      for (const { token, after } of changes) {
        const subscriptions = this.listeners.at(token);
        if (subscriptions) for (const each of subscriptions) this.due.set(each, after);
      }
    } else {
      this.refile(this.feed.last, map);
    }
    this.feed.advance(map);
    this.hasFailed = false;
  }

  /** Notes an error for those who asked for errors, and says whether that is everyone. */
  private fail(error: unknown): boolean {
    const failure = new Failure(error);
    const all = [...this.listeners.tokens.keys()];
    const asking = all.filter(({ onError }) => onError !== undefined);
    for (const subscription of asking) this.due.set(subscription, failure);
    this.hasFailed = true;
    return asking.length === all.length;
  }

  /** Moves the listeners to a collection that is no version of the last, or that ends a failure. */
  private refile(last: Keyed | undefined, next: Keyed): void {
    const listeners = new Listeners(next);
    for (const subscription of this.listeners.tokens.keys()) {
      listeners.add(subscription);
      const { key, onError } = subscription;
      const value = findValue(next, key);
      const knowsLast = last !== undefined && !(this.hasFailed && onError);
      if (!knowsLast || !isIdentical(value, findValue(last, key)))
        this.due.set(subscription, value);
    }
    this.listeners = listeners;
  }

  add(subscription: Subscription): void {
    try {
      // The store may not have announced its state yet, and a newcomer starts from that state.
      this.catchUp();
    } catch (error) {
      // React subscribes some time after it renders, and by then the collection may be gone.
      if (!subscription.onError) throw error;
      this.hasFailed = true;
    }
    this.listeners.add(subscription);
  }

  delete(subscription: Subscription): void {
    this.listeners.delete(subscription);
    this.due.delete(subscription);
  }
}
