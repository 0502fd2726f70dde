// Asymmetric matchers, such as `expect.any(Date)`, as Jest, Vitest and Jasmine make them.

import { collectionKind, isCollection, type Collection } from '../../collections/collection.js';
import { reveal } from '../../equiv/core/token.js';
import { isObject } from '../../equiv/core/atoms.js';
import { fieldNames } from '../../equiv/core/fields.js';
import { peek, read } from './reading.js';

export interface AsymmetricMatcher {
  asymmetricMatch(actual: unknown, help: unknown): unknown;
  getMatcherContext?(): unknown;
  jasmineToString?(print: (value: unknown) => string): string;
  toAsymmetricMatcher?(): string;
  readonly sample?: unknown;
}

export function isMatcher(value: unknown): value is AsymmetricMatcher {
  if (typeof value !== 'object' || value === null) return false;
  return typeof read(value, 'asymmetricMatch') === 'function';
}

/** Whether there is a matcher anywhere in a value. */
export function holdsMatcher(root: unknown): boolean {
  // A set's iterator also visits what is added on the way.
  const reached = new Set([root]);
  for (const value of reached) {
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) continue;
    if (isMatcher(value)) return true;
    for (const part of partsOf(value)) if (typeof part === 'object') reached.add(part);
  }
  return false;
}

/** Whether the fields and elements of `expected` lead to a matcher, outside what `actual` shares. */
export function addsMatcher(actual: unknown, expected: unknown): boolean {
  const reached = new Map([[expected, actual]]);
  for (const [theirs, ours] of reached) {
    if (!isObject(theirs) || theirs === ours || ArrayBuffer.isView(theirs)) continue;
    if (isMatcher(theirs)) return true;
    try {
      for (const name of isCollection(theirs) ? [] : fieldNames(theirs)) {
        const part = peek(theirs, name);
        if (isObject(part) && !reached.has(part)) {
          reached.set(part, isObject(ours) ? peek(ours, name) : undefined);
        }
      }
    } catch {
      // A revoked proxy, which the report will name.
    }
  }
  return false;
}

function partsOf(value: object): unknown[] {
  if (isCollection(value)) return valuesAndKeys(value);
  const iterable = /Map]|Set]/.test(Object.prototype.toString.call(value));
  if (iterable && Symbol.iterator in value) return [...(value as Iterable<unknown>)];
  return fieldNames(value).map((name) => peek(value, name));
}

function valuesAndKeys(collection: Collection): unknown[] {
  const { nodes } = collectionKind(collection);
  const parts: unknown[] = [];
  const waiting = [nodes.top(collection)];
  for (const node of waiting) {
    nodes.eachEntry(node, (token, value) => parts.push(reveal(token), value));
    waiting.push(...nodes.children(node));
  }
  return parts;
}
