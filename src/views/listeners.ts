// The listeners of one `watch`, filed by key under the strategy of the watched collection.

import { findValue, keyRuleOf } from '../collections/core/entries.js';
import { applyEdit, type Keyed } from '../collections/core/keyed.js';
import { Edit, MISSING } from '../contracts.js';
import { reveal } from '../equiv/core/token.js';
import { emptyIndex, tokenToFind } from './tokens.js';

export type Listener = (value: unknown) => void;

export interface Subscription {
  key: unknown;
  readonly listener: Listener;
  readonly onError: Listener | undefined;
}

export class Listeners {
  /** The token of each subscription's key, or `MISSING` if the strategy can hold no such key. */
  readonly tokens = new Map<Subscription, unknown>();
  /** From a key to the set of its subscriptions. There is none until a collection has been seen. */
  private index: Keyed | undefined;

  constructor(map: Keyed | undefined) {
    this.index = map && emptyIndex(keyRuleOf(map));
  }

  at(token: unknown): Set<Subscription> | undefined {
    const found = findValue(this.index!, token);
    return found === MISSING ? undefined : (found as Set<Subscription>);
  }

  add(subscription: Subscription): void {
    const token = this.index ? tokenToFind(this.index, subscription.key) : MISSING;
    if (token !== MISSING) {
      const others = this.at(token);
      if (others) others.add(subscription);
      else this.index = applyEdit(this.index!, new Edit(token, new Set([subscription])));
      // The caller may go on to change the object that it passed.
      subscription.key = reveal(token);
    }
    this.tokens.set(subscription, token);
  }

  delete(subscription: Subscription): void {
    const token = this.tokens.get(subscription);
    if (!this.tokens.delete(subscription) || token === MISSING) return;
    const all = this.at(token)!;
    all.delete(subscription);
    if (all.size === 0) this.index = applyEdit(this.index!, new Edit(token, MISSING));
  }
}
