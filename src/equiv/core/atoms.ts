// An atom is a value that is not looked into: a primitive, or an object compared by identity.

import { hashNumber, hashString, HASH_MASK, mix } from './hash.js';

export function isObject(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

/** SameValueZero, as in the native `Map`. */
export function sameAtom(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

const weakIds = /* @__PURE__ */ new WeakMap<WeakKey, number>();
/** For what a `WeakMap` refuses: registered symbols, and in older engines all symbols. */
const strongIds = /* @__PURE__ */ new Map<unknown, number>();
let lastId = 0;

/** A number that stands for this object or symbol alone. */
export function idOf(value: object | symbol): number {
  const id = weakIds.get(value) ?? strongIds.get(value);
  if (id) return id;
  try {
    weakIds.set(value, ++lastId);
  } catch {
    strongIds.set(value, lastId);
  }
  return lastId;
}

export function hashAtom(value: unknown): number {
  if (typeof value === 'string') return hashString(value);
  if (typeof value === 'number') return hashNumber(value);
  if (typeof value === 'boolean') return value ? 9e8 : 8e8;
  if (value == null) return value === null ? 7e8 : 6e8;
  if (isObject(value)) return idOf(value) & HASH_MASK;
  return mix(3, hashString((value as bigint).toString(16)));
}

const TYPES = ['undefined', 'null', 'boolean', 'number', 'bigint', 'string', 'symbol'];

function rankOf(value: unknown): number {
  return isObject(value) ? TYPES.length : TYPES.indexOf(value === null ? 'null' : typeof value);
}

/** Orders by type, then naturally with `NaN` last, and identities by when they were first seen. */
export function compareAtoms(a: unknown, b: unknown): number {
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : a === b ? 0 : 1;
  if (typeof a === 'number' && typeof b === 'number') {
    return a < b ? -1 : a > b ? 1 : +(a !== a) - +(b !== b);
  }
  if (a === b) return 0;
  const byType = rankOf(a) - rankOf(b);
  if (byType !== 0) return byType;
  if (typeof a === 'symbol') {
    const other = b as symbol;
    return (
      compareAtoms(a.description, other.description) ||
      compareAtoms(Symbol.keyFor(a), Symbol.keyFor(other)) ||
      idOf(a) - idOf(other)
    );
  }
  return isObject(a) ? idOf(a) - idOf(b as object) : (a as bigint) < (b as bigint) ? -1 : 1;
}
