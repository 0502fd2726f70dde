import { Descent } from '../../equiv/core/descent.js';
import type { Rule } from '../../equiv/core/rule.js';
import { read } from '../walk/reading.js';

/** How many levels of an element a rough hash takes in. */
const HORIZON = 3;
/** The hash of an element that cannot be read, and so equals nothing. */
const UNREADABLE = -1;

export type Hashes = readonly [actual: number[], expected: number[]];
type List = readonly unknown[];

function hashBoth(
  actual: List,
  expected: List,
  hash: (value: unknown, i: number) => number,
): Hashes {
  const hashAll = (list: List) =>
    Array.from({ length: list.length }, (_, index) => hash(read(list, index), index));
  return [hashAll(actual), hashAll(expected)];
}

/** Hashes of the top levels of each element, which any value has. */
export function roughHashes(ruleAt: (index: number) => Rule, actual: List, expected: List): Hashes {
  const walk = new Descent(HORIZON);
  return hashBoth(actual, expected, (value, index) => {
    try {
      return ruleAt(index).hash(value, walk);
    } catch {
      return UNREADABLE;
    }
  });
}

/** Hashes of whole elements, unless one has a cycle, nests too deep or cannot be read. */
export function fullHashes(rule: Rule, actual: List, expected: List): Hashes | undefined {
  const walk = new Descent();
  try {
    return hashBoth(actual, expected, (value) => rule.hash(value, walk));
  } catch {
    return undefined;
  }
}
