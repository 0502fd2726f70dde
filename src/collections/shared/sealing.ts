// To see whether a token is sealed is to read it, which in a large collection misses the cache and
// makes a walk several times slower. So a collection that has ever held a sealed token carries a
// twin of its store, and the tokens of all others are handed out unread. A twin is told by its
// identity alone, so that `node:assert` sees no difference. It is a shallow copy, so a store can
// have no #private members.

import { reveal, Sealed } from '../../equiv/core/token.js';
import type { Store } from './store.js';

const twins = /* @__PURE__ */ new WeakMap<Store, Store>();

export function mayHoldSealed(store: Store): boolean {
  return twins.get(store) === store;
}

/** The store for a collection that may hold sealed tokens. */
export function sealing(store: Store): Store {
  if (!twins.has(store)) {
    const twin = Object.assign(Object.create(Object.getPrototypeOf(store)), store);
    twins.set(store, twin).set(twin, twin);
  }
  return twins.get(store)!;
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
