/**
 * A persistent list that is quick to edit anywhere.
 * @module equimap/list
 */

export type { ListConflict, ListMerge3Options } from './changes/flat/merge3.js';
export type { Splice } from './changes/flat/types.js';
export type { ListOrder } from './collections/list/sort.js';
export { ValueList, type ListDraft } from './collections/list/value-list.js';
