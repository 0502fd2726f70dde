// Values as a message prints them: on one line, within a width, and with no getter of a field run.

import { isCollection, type Collection } from '../../collections/collection.js';
import { isObject } from '../../equiv/core/atoms.js';
import { formatStep } from '../../equiv/core/errors.js';
import { fieldNames } from '../../equiv/core/fields.js';
import { isError } from '../../equiv/deep/instances.js';
import { ARRAY, kindOf, PLAIN } from '../../equiv/structural/kinds.js';
import { isMatcher, type AsymmetricMatcher } from '../walk/asymmetric.js';

export const WIDTH = 60;

/** Characters that print as nothing or as a plain space. */
const INVISIBLE = /(?! )[\p{C}\p{Z}]/gu;

export function escape(text: string, characters: RegExp): string {
  return text.replace(characters, (found) => `\\u{${found.codePointAt(0)!.toString(16)}}`);
}

export function quote(text: string): string {
  return escape(JSON.stringify(text), INVISIBLE);
}

function cut(text: string, width: number): string {
  return text.length > width ? `${text.slice(0, width)}…` : text;
}

export function className(value: object): string {
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  return typeof name === 'string' && name !== '' ? cut(name, WIDTH) : '(anonymous)';
}

/** A value in about `width` characters. Each level has less room, which is what ends a cycle. */
export function show(value: unknown, width = WIDTH): string {
  const room = Math.max(width, 12);
  if (typeof value === 'string')
    return quote(value.slice(0, room)) + (value.length > room ? '…' : '');
  if (typeof value === 'bigint') return `${cut(String(value), room)}n`;
  if (!isObject(value)) return Object.is(value, -0) ? '-0' : cut(String(value), Math.max(room, 30));
  try {
    return showObject(value, width);
  } catch {
    return '[unreadable]';
  }
}

function showObject(value: object, width: number): string {
  if (typeof value === 'function') return `[Function ${cut(value.name, WIDTH) || '(anonymous)'}]`;
  if (isMatcher(value)) return showMatcher(value, width);
  if (isCollection(value)) {
    const { tag } = value.kind;
    return `${tag} ${showContents(value, width - tag.length - 1)}`;
  }
  const kind = kindOf(value);
  const name = kind?.name ?? className(value);
  if (isError(value)) return `${name}(${show((value as Error).message, width - name.length)})`;
  if (value instanceof Date || name === 'Date')
    return `${name}(${(value as Date).toJSON() ?? 'invalid'})`;
  if (name === 'RegExp') return cut(String(value), WIDTH);

  const prefix = kind === ARRAY || kind === PLAIN ? '' : `${name} `;
  const room = width - prefix.length;
  if (name === 'Map' || value instanceof Map) return prefix + showEntries(value, room);
  if (name === 'Set' || value instanceof Set) return prefix + showItems(value, room);
  const content = kind ? kind.content(value as never) : value;
  if (!isObject(content)) return `${name}(${show(content, room)})`;
  if (Array.isArray(content) || ArrayBuffer.isView(content)) {
    const element = (index: number, left: number) => showField(content, index, left);
    return `${prefix}[${list((content as unknown[]).keys(), element, room)}]`;
  }
  const field = (key: PropertyKey, left: number) => {
    const label = `${cut(formatStep(key).replace(/^\.|^\[(".*")]$/, '$1'), WIDTH / 2)}: `;
    return label + showField(value, key, left - label.length);
  };
  return prefix + braces(list(fieldNames(value), field, room));
}

function showContents(collection: Collection, width: number): string {
  switch (collection.shape) {
    case 'map':
      return showEntries(collection, width);
    case 'set':
      return showItems(collection, width);
    case 'sequence':
      return `[${list(collection, show, width)}]`;
    case 'history':
      return show(collection.toJSON(), width);
  }
}

function showEntries(map: object, width: number): string {
  const entry = ([key, item]: unknown[], left: number) => {
    const label = `${show(key, left / 2)} => `;
    return label + show(item, left - label.length);
  };
  return braces(list(map as Iterable<unknown[]>, entry, width));
}

function showItems(set: object, width: number): string {
  return braces(list(set as Iterable<unknown>, show, width));
}

function showField(object: object, name: PropertyKey, width: number): string {
  const descriptor = Object.getOwnPropertyDescriptor(object, name);
  return descriptor?.get ? '[Getter]' : show(descriptor?.value, width);
}

function showMatcher(matcher: AsymmetricMatcher, width: number): string {
  const { sample } = matcher;
  const own = matcher.toAsymmetricMatcher?.() ?? matcher.jasmineToString?.((part) => show(part));
  if (own !== undefined) return cut(own, WIDTH);
  const name =
    matcher.toString === Object.prototype.toString ? 'Matcher' : cut(String(matcher), WIDTH);
  return sample === undefined || width <= 0
    ? name
    : `${name}(${show(sample, width - name.length - 2)})`;
}

const braces = (text: string) => (text === '' ? '{}' : `{ ${text} }`);

/** As many items as there is room for. */
function list<T>(
  items: Iterable<T>,
  showItem: (item: T, width: number) => string,
  width: number,
): string {
  const parts: string[] = [];
  let left = width - 4;
  for (const item of items) {
    const part = left > 0 ? showItem(item, left) : '…';
    parts.push(part);
    if (left <= 0) break;
    left -= part.length + 2;
  }
  return parts.join(', ');
}
