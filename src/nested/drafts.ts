export { current, isDraft, original, produce } from './drafts/produce.js';
export { produceWithChanges } from './drafts/with-changes.js';
export type { Draft, Recipe } from './drafts/types.js';
