/**
 * A persistent list that is quick to edit anywhere.
 * @module equimap/list
 */

export type { ListDraft } from './collections/list/draft.js';
export type { ListConflict, ListMerge3Options } from './collections/list/merge.js';
export type { ListOrder } from './collections/list/sort.js';
export type { Splice } from './collections/list/splices.js';
export { ValueList } from './collections/list/value-list.js';
