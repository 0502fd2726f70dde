/**
 * Reading, updating, comparing and merging nested state: plain data and collections, at any depth.
 * @module equimap/nested
 */

export { invertDeep } from './changes/change.js';
export type { DeepChange, Move, NamedItem, NamedPath, TrackedChange } from './changes/change.js';
export { diffDeep } from './changes/diff.js';
export { PathError } from './containers/errors.js';
export { freezeDeep } from './nested/freeze.js';
export { mergeDeep, type DeepPartial, type MergeDeepOptions } from './nested/merge-deep.js';
export { merge3Deep, type DeepConflict, type Merge3DeepOptions } from './nested/merge3.js';
export { patchDeep, type PatchDeepOptions } from './changes/patch.js';
export type { Path, ValueAt } from './nested/path-types.js';
export { deleteIn, getIn, hasIn, setIn, updateIn } from './nested/paths.js';
export { rebase, type RebaseOptions } from './nested/rebase.js';
export { reconcile } from './nested/reconcile.js';
export { toPlain, type Plain } from './nested/to-plain.js';
export type { PathRule, Rules } from './changes/rules.js';
export * from './nested/drafts.js';
export * from './nested/validator.js';
