export { current, isDraft, original, produce } from './drafts/produce.js';
export type { Draft, Recipe } from './drafts/types.js';
