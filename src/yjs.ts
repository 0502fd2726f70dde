/**
 * A state that people share through a Yjs document. Yjs is an optional peer.
 * @module equimap/yjs
 */

export { bind } from './yjs/bind.js';
export type { BindOptions, Shared } from './yjs/types.js';
