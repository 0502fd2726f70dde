/**
 * Generated code for the keys that a program uses most. No other entry point generates any.
 * @module equimap/jit
 */

export { enableJit } from './jit/enable.js';
