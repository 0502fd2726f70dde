/**
 * Data with collections in it, to JSON text and back, with the sharing between versions kept:
 * whole, as a stream of changes, or in a journal.
 * @module equimap/codec
 */

export { CodecError } from './codec/errors.js';
export { replacer, reviver } from './codec/hooks.js';
export { openJournal, type Journal, type OpenJournal } from './journal/journal.js';
export type { JournalLock } from './journal/lock.js';
export type { JournalOptions } from './journal/options.js';
export type { JournalStatus } from './journal/status.js';
export type { JournalStorage } from './journal/storage.js';
export type { ClassCodec, CodecOptions, ParseOptions } from './codec/options.js';
export { createReader, createWriter } from './codec/stream/stream.js';
export type { StreamReader, StreamWriter } from './codec/stream/stream.js';
export { parse, stringify } from './codec/text.js';
