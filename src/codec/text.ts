import { describe } from '../equiv/core/errors.js';
import { faultAt, Refusal } from './errors.js';
import { MAX_TEXT_DEPTH } from './format.js';
import {
  readOptions,
  validatorIn,
  type CodecOptions,
  type ParseOptions,
  type Settings,
} from './options.js';
import { readDocument } from './read/reader.js';
import { writeDocument } from './write/document.js';

/**
 * Writes data, with collections anywhere in it, as JSON text for `parse`. An object is written
 * once, and a version of an earlier collection as a patch. Costs O(size less what is shared).
 * @throws {CodecError} for a function, a cycle, an unregistered class, an unnamed strategy or a limit.
 * @example localStorage.setItem('history', stringify([before, after]));
 */
export function stringify(value: unknown, options: CodecOptions = {}): string {
  const settings = readOptions(options, 'stringify', 'validate');
  return writeDocument(value, settings).text;
}

/**
 * Reads what `stringify` wrote, with its sharing. Costs O(length of the text × log n).
 * @throws {CodecError} for text that is damaged, too new or past a limit, or has an unknown name.
 * @example const scores = parse(text, { validate: toScores });
 */
export function parse<T>(
  text: string,
  options: ParseOptions<T> & { readonly validate: (value: unknown) => T },
): T;
export function parse(text: string, options?: ParseOptions): unknown;
export function parse(text: string, options: ParseOptions = {}): unknown {
  const settings = readOptions(options, 'parse', 'validate');
  const validate = validatorIn(options);
  checkText(text, settings);
  return validate(readDocument(jsonOf(text), text.length, settings));
}

/** Refuses text that is past a limit, before any memory is spent on it. */
export function checkText(text: unknown, { maxLength }: Settings): void {
  let problem;
  if (typeof text !== 'string') {
    problem = `it is ${describe(text)}, not a string. Read a file as UTF-8 text.`;
  } else if (text.length > maxLength) {
    problem = `it is longer than ${maxLength} characters. If you trust it, raise "maxLength".`;
  } else if (nestsTooDeep(text)) {
    problem = `it nests deeper than ${MAX_TEXT_DEPTH} levels, so stringify did not write it.`;
  }
  if (problem) throw faultAt('read', '', new Refusal(problem));
}

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const OPEN = 0x7b;
const CLOSE = 0x7d;
/** The bit in which `{` and `}` differ from `[` and `]`. */
const CURLY = 0x20;

function nestsTooDeep(text: string): boolean {
  const { length } = text;
  let depth = 0;
  for (let i = 0; i < length && depth <= MAX_TEXT_DEPTH; i++) {
    let unit = text.charCodeAt(i);
    if (unit === QUOTE) {
      while (++i < length && (unit = text.charCodeAt(i)) !== QUOTE) if (unit === BACKSLASH) i++;
    } else if ((unit | CURLY) === OPEN) depth++;
    else if ((unit | CURLY) === CLOSE) depth--;
  }
  return depth > MAX_TEXT_DEPTH;
}

export function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    const problem = text.slice(0, 8).includes('\0')
      ? 'it looks like UTF-16 that was read as UTF-8. Save the file as UTF-8.'
      : `it is cut short or is not JSON. ${(error as Error).message}`;
    throw faultAt('read', '', new Refusal(problem));
  }
}
