// A fast path for the commonest values: small records and arrays that JSON writes as they are.

import type { Fields } from '../../equiv/core/fields.js';
import { isJsonAtom, MARK, TAG } from '../format.js';

/** Strings of this length are shared as objects are. */
export const LONG_STRING = 256;
/** With this many parts, where a field counts as two, a value is worth splicing in a stream. */
export const MANY_PARTS = 32;

/** A shallow copy of a plain object or a short array, which reads each getter once. */
export function plainCopy(value: object): Fields | unknown[] | undefined {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) return { ...value };
  const isShort =
    prototype === Array.prototype && Array.isArray(value) && value.length < MANY_PARTS;
  return isShort ? [...value] : undefined;
}

/** The least length of a part in the text, or `NaN` if it needs more than to be copied. */
function lengthOfAtom(part: unknown): number {
  if (typeof part === 'string') return part.length < LONG_STRING ? part.length + 2 : NaN;
  return isJsonAtom(part) ? 1 : NaN;
}

/** The least length of a copy in the text, or `NaN` unless the copy can be its own node. */
export function flatLength(copy: Fields | unknown[]): number {
  let length = 2;
  if (Array.isArray(copy)) {
    for (let i = 0; i < copy.length; i++) length += lengthOfAtom(copy[i]);
    return length;
  }
  let parts = 0;
  for (const name in copy) {
    length += lengthOfAtom(copy[name]);
    if (length !== length || name === TAG || name === MARK || (parts += 2) >= MANY_PARTS)
      return NaN;
  }
  return Object.getOwnPropertySymbols(copy).length === 0 ? length : NaN;
}

/** Whether a value is an object that has another in it, or may have. */
export function mayHoldObjects(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (Object.getPrototypeOf(value) !== Object.prototype) return true;
  for (const name in value) {
    const part = (value as Fields)[name];
    if (typeof part === 'object' && part !== null) return true;
  }
  return false;
}
