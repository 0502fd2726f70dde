/**
 * What needs Node's own modules: a storage in files, for a journal.
 * @module equimap/node
 */

export { fileStorage } from './node/file-storage.js';
