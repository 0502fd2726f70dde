// To see whether a token is sealed is to read it, which in a large collection misses the cache and
// makes a walk several times slower. So each store has a twin. A collection that has ever held a
// sealed token carries the twin, and the tokens of all others are handed out unread.
//
// Only identity tells the two apart, so that `node:assert` sees no difference. Any other copy of a
// store, such as the one that Jest makes to print a diff, counts as a twin too.

import { reveal, Sealed } from '../../equiv/core/token.js';
import type { Store } from './store.js';

const twins = /* @__PURE__ */ new WeakMap<Store, Store>();

/** Makes a new store's twin. It is a shallow copy, so a store can have no #private members. */
export function addTwin(store: Store): void {
  twins.set(store, Object.assign(Object.create(Object.getPrototypeOf(store)), store));
}

export function mayHoldSealed(store: Store): boolean {
  return !twins.has(store);
}

/** The store for a collection that may hold sealed tokens. */
export function sealing(store: Store): Store {
  return twins.get(store) ?? store;
}

/** The store for a collection once `token` is in it. */
export function admitting(store: Store, token: unknown): Store {
  return token instanceof Sealed ? sealing(store) : store;
}

/** A function of a key and a value, as one of the store's token and that value. */
export function onTokens<R>(
  store: Store,
  onKeys: (key: never, value: never) => R,
): (token: unknown, value: unknown) => R {
  const call = onKeys as (key: unknown, value: unknown) => R;
  return mayHoldSealed(store) ? (token, value) => call(reveal(token), value) : call;
}
