/**
 * Data with collections in it, to JSON text and back, with the sharing between versions kept.
 * @module equimap/codec
 */

export { CodecError } from './codec/errors.js';
export { replacer, reviver } from './codec/hooks.js';
export type { ClassCodec, CodecOptions, ParseOptions } from './codec/options.js';
export { parse, stringify } from './codec/text.js';
