// Prints two values so that a reader can tell them apart.

import { isObject } from '../../equiv/core/atoms.js';
import { kindOf } from '../../equiv/structural/kinds.js';
import { className, escape, quote, show, WIDTH } from './show.js';

/** How much of two long strings is shown before the first character in which they differ. */
const LEAD = 20;

/** A Latin letter and one of a script that shares shapes with it. */
const LOOK_ALIKES = /[a-zA-Z][\p{sc=Cyrillic}\p{sc=Greek}]/u;

export interface Contrast {
  readonly actual: string;
  readonly expected: string;
  readonly note?: string;
}

/** `byIdentity` says that the rule would have looked inside the two if it could. */
export function contrast(actual: unknown, expected: unknown, byIdentity: boolean): Contrast {
  if (typeof actual === 'string' && typeof expected === 'string') return strings(actual, expected);
  if (
    typeof actual === 'bigint' &&
    typeof expected === 'bigint' &&
    show(actual) === show(expected)
  ) {
    return strings(String(actual), String(expected));
  }
  const shown = { actual: show(actual), expected: show(expected) };
  const namesakes = areNamesakes(actual, expected);
  if (namesakes) return { ...shown, note: `two different classes named ${namesakes}` };
  if (shown.actual !== shown.expected) return shown;
  if (Object.is(actual, expected)) return { ...shown, note: 'the very same value' };
  if (typeof actual === 'symbol') return { ...shown, note: 'two different symbols' };
  const [ours, theirs] = [textOf(actual), textOf(expected)];
  if (ours !== undefined && theirs !== undefined && ours !== theirs) return strings(ours, theirs);
  const sort = typeof actual === 'function' ? 'functions' : 'objects';
  const cause = byIdentity ? ', compared by identity' : ' that print alike';
  return { ...shown, note: `two different ${sort}${cause}` };
}

/** The text of a built-in that holds one primitive, which may be too long to show whole. */
function textOf(value: unknown): string | undefined {
  try {
    const kind = kindOf(value);
    return kind && !isObject(kind.content(value as never)) ? String(value) : undefined;
  } catch {
    return undefined;
  }
}

/** The name that the two different classes of two instances share. */
function areNamesakes(a: unknown, b: unknown): string | undefined {
  if (!isObject(a) || !isObject(b) || typeof a === 'function') return undefined;
  try {
    const differ = Object.getPrototypeOf(a) !== Object.getPrototypeOf(b);
    const isBuiltIn = kindOf(a) !== undefined && kindOf(a) === kindOf(b);
    return differ && !isBuiltIn && className(a) === className(b) ? className(a) : undefined;
  } catch {
    // A revoked proxy has no class to ask for.
    return undefined;
  }
}

function strings(actual: string, expected: string): Contrast {
  let index = 0;
  while (index < actual.length && actual[index] === expected[index]) index++;
  const start = index < WIDTH - LEAD ? 0 : index - LEAD;
  const [ours, theirs] = [actual, expected].map((text) => text.slice(start, start + WIDTH));
  const spelledAlike =
    actual.normalize('NFKC') === expected.normalize('NFKC') ||
    LOOK_ALIKES.test([actual[index], expected[index]].sort().join(''));
  const excerpt = (part: string, whole: string) =>
    (start > 0 ? '…' : '') +
    (spelledAlike && actual !== expected ? escape(quote(part), /[^ -~]/gu) : quote(part)) +
    (start + WIDTH < whole.length ? '…' : '');
  return {
    actual: excerpt(ours, actual),
    expected: excerpt(theirs, expected),
    note: start > 0 && actual !== expected ? `they differ from index ${index}` : undefined,
  };
}
