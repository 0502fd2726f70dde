// The plain form: JSON stays as it is, and each value that JSON would lose becomes a document of
// its own, in its place.

import { isObject } from '../equiv/core/atoms.js';
import { formatStep } from '../equiv/core/errors.js';
import { hasField, setField, type Fields } from '../equiv/core/fields.js';
import { ARRAY, kindOf, PLAIN } from '../equiv/structural/kinds.js';
import { cycle, faultAt, Refusal } from './errors.js';
import { isJsonAtom, isRecord, MARK, MAX_TEXT_DEPTH, unexpected } from './format.js';
import { readOptions, type CodecOptions } from './options.js';
import { readDocument } from './read/reader.js';
import { checkText } from './text.js';
import { writeDocument } from './write/document.js';

type Hook = (this: unknown, key: string, value: unknown) => unknown;

/** Whether JSON keeps an object as it is, whatever it does to the parts. */
function isJsonContainer(value: unknown): boolean {
  const kind = kindOf(value);
  if (kind !== PLAIN) return kind === ARRAY;
  const object = value as object;
  const symbols = Object.getOwnPropertySymbols(object);
  return !hasField(object, MARK) && !symbols.some((symbol) => hasField(object, symbol));
}

/** JSON.stringify calls `toJSON` first, so a date or a collection has to be fetched again. */
function originalOf(holder: Fields, key: string, value: unknown): unknown {
  const original = holder[key] as { toJSON?: unknown } | undefined;
  return typeof original?.toJSON === 'function' && !isJsonContainer(original) ? original : value;
}

function checkHolder(holder: unknown, name: string): asserts holder is Fields {
  if (isObject(holder)) return;
  throw new TypeError(
    `The ${name} needs its "this". Call it as ${name}.call(this, key, value). ` +
      'Under jsan, which has none to give, pass { [key]: value } for it.',
  );
}

/** The objects that JSON.stringify is inside, which it does not tell. */
class Trail {
  readonly #objects: unknown[] = [];
  readonly #keys: PropertyKey[] = [];

  /** Goes back up to `holder`, and on to its `key`. A new run has a holder that is not here. */
  moveTo(holder: object, key: string): void {
    const depth = (this.#objects.length = this.#objects.lastIndexOf(holder) + 1);
    this.#keys.length = depth;
    this.#keys.push(Array.isArray(holder) ? Number(key) : key);
  }

  enter(object: unknown): void {
    const earlier = this.#objects.indexOf(object);
    if (earlier >= 0) throw faultAt('write', this.steps(), cycle(this.steps(earlier + 1)));
    if (this.#objects.push(object) <= MAX_TEXT_DEPTH) return;
    const problem = `it nests deeper than ${MAX_TEXT_DEPTH} levels. Use stringify.`;
    throw faultAt('write', this.steps(), new Refusal(problem));
  }

  steps(depth?: number): string {
    return this.#keys.slice(1, depth).map(formatStep).join('');
  }
}

/**
 * Makes a replacer for `JSON.stringify` that keeps collections, dates and all else that `stringify`
 * keeps. Functions in fields are left out, as ever. Costs O(size), as only what lies inside one
 * collection or history is shared.
 * @example createJSONStorage(() => localStorage, { replacer: replacer(), reviver: reviver() })
 */
export function replacer(options: CodecOptions = {}): Hook {
  const settings = readOptions(options, 'replacer');
  const trail = new Trail();
  return function (key, given) {
    checkHolder(this, 'replacer');
    let value = originalOf(this, key, given);
    // A store's state has its actions in it.
    if (isJsonAtom(value) || (typeof value === 'function' && !Array.isArray(this))) return value;
    trail.moveTo(this, key);
    if (!isJsonContainer(value)) {
      value = writeDocument(value, settings, () => trail.steps()).document;
    }
    trail.enter(value);
    return value;
  };
}

/**
 * Makes a reviver for `JSON.parse` that reads what `replacer` wrote, and leaves other JSON alone.
 * Costs O(length of the text × log n).
 * @example JSON.parse(text, reviver())
 */
export function reviver(options: CodecOptions = {}): Hook {
  const settings = readOptions(options, 'reviver');
  // Each object that has a document somewhere below it, with its fields that are to be undefined.
  // JSON.parse deletes a field that is revived as undefined, so those wait for their holder's turn.
  const holders = new WeakMap<object, string[]>();
  const note = (holder: unknown): string[] => {
    checkHolder(holder, 'reviver');
    if (!holders.has(holder)) holders.set(holder, []);
    return holders.get(holder)!;
  };
  return function (key, json) {
    if (!isObject(json)) return json;
    const isDocument = isRecord(json) && Object.hasOwn(json, MARK);
    const undefinedFields = holders.get(json);
    if (undefinedFields) {
      if (isDocument) throw faultAt('read', '', unexpected(MARK, 'no document inside another'));
      for (const name of undefinedFields) setField(json as Fields, name, undefined);
      note(this);
    }
    if (!isDocument) return json;

    const siblings = note(this);
    const text = JSON.stringify(json);
    checkText(text, settings);
    const value = readDocument(json, text.length, settings);
    if (value !== undefined) return value;
    siblings.push(key);
    // The empty key may be the root's, whose holder never has a turn.
    return key === '' ? undefined : null;
  };
}
