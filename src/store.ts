/**
 * Undo and redo, and what state stores need to hold collections.
 * @module equimap/store
 */

export {
  UndoHistory,
  type States,
  type Timeline,
  type UndoOptions,
} from './collections/history/undo-history.js';
export { serializableCheck } from './redux/serializable-check.js';
