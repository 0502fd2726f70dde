/**
 * Derived values and subscriptions that cost what an edit did.
 * @module equimap/views
 */

export type { Store } from './views/store-events.js';
export type {
  Aggregation,
  AnyMapOrSet,
  Derived,
  EntryCallback,
  KeyOf,
  KeySetOf,
  MapLike,
  ValueOf,
  View,
} from './views/types.js';
export { combine, view } from './views/view.js';
export { watch, type Watched, type WatchOptions } from './views/watch.js';
