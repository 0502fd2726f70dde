// Every shape of collection, for the code that takes them all.

import { VIEW, type View } from '../equiv/structural/kinds.js';
import type { Keyed } from './core/keyed.js';
import { Described, type CollectionKind } from './core/kind.js';
import type { UndoHistory } from './history/undo-history.js';
import type { ValueList } from './list/value-list.js';

/** A version of any kind. `switch (collection.shape)` tells the members apart. */
export type Collection = Keyed<'map'> | Keyed<'set'> | ValueList<unknown> | UndoHistory<unknown>;

/** Whether a value is a collection of this copy of the library. A draft is none. */
export function isCollection(value: unknown): value is Collection {
  return value instanceof Described && VIEW in value;
}

/** Whether a value is a collection's draft. */
export function isDraft(value: unknown): boolean {
  return value instanceof Described && !(VIEW in value);
}

/** Whether a view is the one that a collection gives, and not that of a user's rule for its class. */
export function isOwnView({ tag }: View, { kind }: Collection): boolean {
  return typeof tag === 'string' && tag.startsWith(kind.tag);
}

/** The kind of a collection whose shape does not matter to the caller. */
export function collectionKind(collection: Collection): CollectionKind<Collection, string> {
  return collection.kind as CollectionKind<Collection, string>;
}
