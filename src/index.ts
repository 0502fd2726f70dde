/**
 * Persistent maps and sets keyed by value, and the functions that compare their versions.
 * @module equimap
 */

export { ValueMap } from './collections/hashed/value-map.js';
export { ValueSet } from './collections/hashed/value-set.js';
export type { CollectionIterator } from './collections/core/iterator.js';
export type { MapDraft } from './collections/map/draft.js';
export type { Entry } from './collections/map/reader.js';
export type { PersistentMap } from './collections/map/map.js';
export type { SetDraft } from './collections/set/draft.js';
export type { SetLike, SetOperand } from './collections/set/set-like.js';
export type { PersistentSet } from './collections/set/set.js';
export type { Change, SetChange } from './changes/flat/types.js';
export { diff } from './changes/flat/diff.js';
export { merge3, type Conflict, type Merge3Options } from './changes/flat/merge3.js';
export { invert, patch } from './changes/flat/patch.js';
export { KeyError } from './equiv/core/errors.js';
export type { DeepReadonly, Equiv, KeyLike, Order, ReadonlyKey } from './equiv/core/types.js';
export { equals } from './equiv/structural/default.js';
