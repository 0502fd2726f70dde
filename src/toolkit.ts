/**
 * Case reducers that edit collections as drafts, and an entity adapter, for Redux Toolkit.
 * @module equimap/toolkit
 */

export { drafted } from './redux/drafted.js';
export { createEntityAdapter } from './redux/entities/adapter.js';
export type {
  EntityAdapter,
  EntityAdapterOptions,
  EntityReducer,
  EntitySelectors,
  EntityState,
  Update,
} from './redux/entities/types.js';
