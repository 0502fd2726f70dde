/**
 * React hooks for views and watched collections, and for values that are compared by their contents.
 * @module equimap/react
 */

export { useEntry } from './react/use-entry.js';
export { useStable } from './react/use-stable.js';
export { useView } from './react/use-view.js';
