// What the writer and the reader agree on. docs/formats/codec.md is the specification.

import { describe } from '../equiv/core/errors.js';
import type { Fields } from '../equiv/core/fields.js';
import { Refusal } from './errors.js';

export const FIRST_VERSION = 1;
/** The version of a document with a list in it. Others keep the first, so that older releases read them. */
export const LIST_VERSION = 2;
/** The field that makes an object a document, and holds its version. */
export const MARK = '$equimap';
/** The field that makes an object inside a document a reference or a tagged node. */
export const TAG = '$';

/** How many arrays and objects may be open at once in a text. */
export const MAX_TEXT_DEPTH = 1000;
/** How many levels a value may nest. A deep one is cut into pieces that refer to each other. */
export const MAX_DATA_DEPTH = 10_000;

export function isRecord(json: unknown): json is Fields {
  return typeof json === 'object' && json !== null && !Array.isArray(json);
}

/** Whether JSON writes a value as it is. */
export function isJsonAtom(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  return typeof value === 'string' || typeof value === 'boolean' || value === null;
}

export function unexpected(json: unknown, expected: string): Refusal {
  return new Refusal(`expected ${expected}, but found ${describe(json)}. The text is damaged.`);
}

export function asString(json: unknown): string {
  if (typeof json === 'string') return json;
  throw unexpected(json, 'a string');
}

export function asList(json: unknown): unknown[] {
  if (Array.isArray(json)) return json;
  throw unexpected(json, 'an array');
}

export function checkVersion(version: unknown, newest: number): void {
  if (!Number.isInteger(version) || (version as number) < FIRST_VERSION) {
    throw unexpected(version, 'a version number');
  }
  if ((version as number) <= newest) return;
  throw new Refusal(
    `it has format ${version}, and this release reads up to ${newest}. Upgrade equimap.`,
  );
}

/** Refuses other fields than these, since to skip a misspelt one would be to lose its data. */
export function checkFields(node: Fields, known: readonly string[]): void {
  const stray = Object.keys(node).find((name) => !known.includes(name));
  if (stray !== undefined) throw unexpected(stray, `only the fields ${known.join(', ')}`);
}
