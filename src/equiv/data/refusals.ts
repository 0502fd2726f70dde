// What `Eq.structural` would compare by identity or in part, and `Eq.data` therefore refuses.

import { describe, KeyError, within } from '../core/errors.js';
import type { Fields } from '../core/fields.js';

/** Whether a symbol is the same in every realm: a registered one, or one such as `Symbol.iterator`. */
export function isSharedSymbol(symbol: symbol): boolean {
  const name = symbol.description?.slice('Symbol.'.length) ?? '';
  return Symbol.keyFor(symbol) !== undefined || (Symbol as unknown as Fields)[name] === symbol;
}

export function checkPrimitive<T>(value: T): T {
  if (typeof value === 'symbol' && !isSharedSymbol(value)) throw identityOnly(value);
  return value;
}

/** The name of a field that an array or a date has beside its contents, if it has one. */
function namedField(value: object): string | undefined {
  const names = Object.keys(value);
  // Names come after indexes, so the last one shows that a dense array has none.
  if (names.length === 0 || !Array.isArray(value)) return names[0];
  if (names[names.length - 1] === String(value.length - 1)) return undefined;
  return names.find((name) => String(+name >>> 0) !== name || +name >= value.length);
}

export function checkNoNamedField(value: object): void {
  const name = namedField(value);
  if (name === undefined) return;
  const [holder, copy] = Array.isArray(value)
    ? ['an array', '[...array]']
    : ['a Date', 'new Date(date)'];
  const problem =
    `is a named field on ${holder}, which Eq.data would leave out. ` +
    `Drop it with ${copy}, or put both in a plain object.`;
  throw within(new KeyError(problem), name);
}

/** Whether a record, an array or a date with these parts needs a closer look than the fast paths take. */
export function mayBeRefused(value: object, parts: readonly unknown[]): boolean {
  for (let i = 0; i < parts.length; i++) if (typeof parts[i] === 'symbol') return true;
  return (Array.isArray(value) || value instanceof Date) && namedField(value) !== undefined;
}

export function identityOnly(value: object | symbol): KeyError {
  return new KeyError(
    `is ${describe(value)}, which Eq.data cannot compare by value. ${wayOut(value)}, ` +
      'or wrap it: Eq.wrap(value, Eq.identity).',
  );
}

function wayOut(value: object | symbol): string {
  if (typeof value === 'symbol') return 'Use Symbol.for or a string';
  if (typeof value === 'function') return 'Put a name or Eq.bind(fn) in its place';
  if (typeof (value as Fields).then === 'function') return 'Await it first';
  return 'Give its class a toJSON() or an [Eq.key]() method, put plain data in its place';
}
