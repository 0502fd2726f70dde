// What persistent maps and sets do alike, written once as functions of either.

import { checkFunction } from '../../equiv/core/errors.js';
import { sameRule } from '../../equiv/core/rule.js';
import { VIEW } from '../../equiv/structural/kinds.js';
import { MISSING, type Edit, type Plan, type Transform } from '../../contracts.js';
import { Reader } from './reader.js';
import { admitting, mayHoldSealed, onTokens, sealing } from './sealing.js';
import type { Contents, Store } from './store.js';

/** A persistent map or set of any family. */
export interface Collection extends Reader<unknown> {
  /** @internal A collection of this class. */
  create(store: Store, root: unknown, size: number): this;
}

export function isCollection(value: unknown): value is Collection {
  return value instanceof Reader && VIEW in value;
}

/** Whether two collections are of one class and have the same strategy. */
export function areAlike(a: Reader<unknown>, b: unknown): b is Collection {
  return (
    isCollection(b) &&
    a.isMap === b.isMap &&
    a.store.family === b.store.family &&
    sameRule(a.store.rule, b.store.rule)
  );
}

/** The next version, which is the same one if the root is. */
export function withContents<C extends Collection>(
  collection: C,
  { root, size }: Contents,
  store = collection.store,
): C {
  if (root === collection.root || size + collection.size === 0) return collection;
  return collection.create(store, root, size);
}

export function written<C extends Collection>(collection: C, edit: Edit): C {
  const { store, root } = collection;
  const next = store.write(root, root, edit);
  if (next === root) return collection;
  return collection.create(admitting(store, edit.key), next, collection.size + edit.growth);
}

export function cleared<C extends Collection>(collection: C): C {
  return withContents(collection, { root: collection.store.empty, size: 0 });
}

export function combined<C extends Collection>(collection: C, other: Collection, plan: Plan): C {
  const store = mayHoldSealed(other.store) ? sealing(collection.store) : collection.store;
  return withContents(collection, store.combine(collection, other, plan), store);
}

export function transformed<C extends Collection>(collection: C, transform: Transform): C {
  let { size } = collection;
  const root = collection.store.transform(collection.root, (token, old) => {
    const value = transform(token, old);
    if (value === MISSING) size--;
    return value;
  });
  return withContents(collection, { root, size });
}

/** Tests an entry on behalf of a caller's callback. */
type Test = (key: never, value: never) => unknown;

export function filtered<C extends Collection>(collection: C, callback: unknown, test: Test): C {
  checkFunction(callback);
  const transform = onTokens(collection.store, (key, value) =>
    test(key, value) ? value : MISSING,
  );
  return transformed(collection, transform);
}

export function partitioned<C extends Collection>(all: C, callback: unknown, test: Test): [C, C] {
  const passed: unknown[] = [];
  let index = 0;
  return [
    filtered(all, callback, (key, value) => (passed[passed.length] = test(key, value))),
    filtered(all, callback, () => !passed[index++]),
  ];
}

/** Runs `edit` on a draft, and ends the draft whatever happens. */
export function edited<C, D extends { done(): C; readonly session: { close(): void } }>(
  draft: D,
  edit: (draft: D) => unknown,
): C {
  checkFunction(edit);
  try {
    if (edit(draft) instanceof Promise) {
      throw new TypeError('edit cannot wait for an async callback. Use toDraft() and done().');
    }
    return draft.done();
  } finally {
    draft.session.close();
  }
}

export function notConstructible(collection: Reader<unknown>): TypeError {
  const name = collection[Symbol.toStringTag];
  return new TypeError(`${name} is not made with "new". Use ${name}.from or ${name}.empty.`);
}
