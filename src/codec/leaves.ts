// The values that hold no others, each written as a tag and one string.

import { describe } from '../equiv/core/errors.js';
import type { Fields } from '../equiv/core/fields.js';
import { kindNamed } from '../equiv/structural/kinds.js';
import { fromBase64, toBase64 } from './bytes.js';
import { Refusal } from './errors.js';
import { unexpected } from './format.js';

export interface Leaf {
  write(value: never): string;
  read(text: string): unknown;
}

/** Engines take more than linear time over decimal digits, so longer bigints go in hexadecimal. */
const MAX_DIGITS = 100;
const SPECIAL_NUMBERS = ['NaN', 'Infinity', '-Infinity', '-0'];
const INVALID_DATE = 'Invalid Date';
const TEMPORAL =
  /^Temporal\.(Instant|Duration|ZonedDateTime|Plain(Date|Time|DateTime|YearMonth|MonthDay))$/;

function provided<T>(type: unknown, name: string): T {
  if (type) return type as T;
  throw new Refusal(`this engine has no ${name}. Use a newer one, or load a global polyfill.`);
}

/** Converting a host name takes quadratic time, so it has to be short, and where it is expected. */
function checkedHref(href: string): string {
  const scheme = /^[a-z][a-z\d+.-]*(?=:)/.exec(href)?.[0];
  if (scheme && !/^(https?|wss?|ftp|file)$/.test(scheme)) return href;
  if (/^(file:\/\/|[a-z]+:\/\/[^/\\\s])[^/\\\s]{0,4095}\//.test(href)) return href;
  throw new Refusal(
    `${describe(href)} is no full URL, or has over 4,096 characters of host and user.`,
  );
}

const LEAVES: Readonly<Record<string, Leaf>> = {
  number: {
    write: (number: number) => (number === 0 ? '-0' : String(number)),
    read(text) {
      if (SPECIAL_NUMBERS.includes(text)) return Number(text);
      throw unexpected(text, SPECIAL_NUMBERS.join(' or '));
    },
  },
  bigint: {
    write(number: bigint) {
      const size = number < 0n ? -number : number;
      const digits = size < 10n ** BigInt(MAX_DIGITS) ? size : `0x${size.toString(16)}`;
      return `${number < 0n ? '-' : ''}${digits}`;
    },
    read(text) {
      const [, sign, decimal, hexadecimal] = /^(-?)(?:(\d+)|(0x[\da-f]+))$/.exec(text) ?? [];
      if (!hexadecimal && !(decimal?.length <= MAX_DIGITS)) {
        throw unexpected(text, `an integer of up to ${MAX_DIGITS} digits, or in hexadecimal`);
      }
      const size = BigInt(decimal ?? hexadecimal);
      return sign ? -size : size;
    },
  },
  symbol: {
    write(symbol: symbol) {
      const key = Symbol.keyFor(symbol);
      if (key !== undefined) return key;
      throw new Refusal(`${String(symbol)} exists only in this process. Use Symbol.for.`);
    },
    read: (key) => Symbol.for(key),
  },
  Date: {
    write: (date: Date) => (Number.isNaN(date.getTime()) ? INVALID_DATE : date.toISOString()),
    read(text) {
      if (text === INVALID_DATE) return new Date(NaN);
      const date = new Date(text);
      // Engines guess at other spellings, each in its own way.
      if (!Number.isNaN(date.getTime()) && date.toISOString() === text) return date;
      throw unexpected(text, 'a date such as 2000-01-31T12:00:00.000Z');
    },
  },
  RegExp: {
    write: ({ source, flags }: RegExp) => `/${source}/${flags}`,
    read(text) {
      const end = text.lastIndexOf('/');
      if (text[0] !== '/' || end === 0) throw unexpected(text, 'a pattern between slashes');
      return new RegExp(text.slice(1, end), text.slice(end + 1));
    },
  },
  URL: { write: (url: URL) => checkedHref(url.href), read: (text) => new URL(checkedHref(text)) },
  URLSearchParams: { write: String, read: (text) => new URLSearchParams(text) },
  ArrayBuffer: {
    write: (buffer: ArrayBuffer) => toBase64(new Uint8Array(buffer), 1),
    read: (text) => fromBase64(text, 1),
  },
  DataView: {
    write: (view: DataView) => toBase64(view, 1),
    read: (text) => new DataView(fromBase64(text, 1)),
  },
};

const typedArray = (name: string): Leaf => ({
  write: (array: Uint8Array) => toBase64(array, array.BYTES_PER_ELEMENT),
  read(text) {
    const Type = provided<Uint8ArrayConstructor>((globalThis as Fields)[name], name);
    return new Type(fromBase64(text, Type.BYTES_PER_ELEMENT));
  },
});

const temporal = (name: string): Leaf => ({
  write: String,
  read(text) {
    const types = provided<Fields>((globalThis as Fields).Temporal, 'Temporal');
    return provided<{ from(text: string): unknown }>(types[name.split('.')[1]], name).from(text);
  },
});

/** The leaf with this tag, which is the `typeof` of a primitive or the name of a kind. */
export function leafTagged(tag: string): Leaf | undefined {
  if (Object.hasOwn(LEAVES, tag)) return LEAVES[tag];
  if (tag !== 'Array' && tag.endsWith('Array') && kindNamed(tag)) return typedArray(tag);
  return TEMPORAL.test(tag) ? temporal(tag) : undefined;
}
