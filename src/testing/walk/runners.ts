// An asymmetric matcher such as `objectContaining` compares its parts itself, with the help that its
// caller gives it. With none it goes by enumerable fields, and so finds any two sets equal.

import { equalityTester } from '../equality-tester.js';
import { show } from '../report/show.js';
import type { AsymmetricMatcher } from './asymmetric.js';
import { createStrictTester } from './strict-tester.js';

/** What Jest and Vitest tell a matcher about themselves. */
export interface Runner {
  /** The runner's own list of registered testers, not a copy. */
  readonly customTesters: unknown[];
  readonly utils: { readonly iterableEquality: unknown };
}

type Equals = (a: unknown, b: unknown) => boolean;

export function runnerOf(context: unknown): Runner | undefined {
  const { customTesters, utils } = (context ?? {}) as Partial<Runner>;
  return Array.isArray(customTesters) && utils ? { customTesters, utils } : undefined;
}

/** The part of Jasmine's `matchersUtil` that its asymmetric matchers call. */
function jasmineUtilities(areEqual: Equals) {
  const contains = (haystack: ArrayLike<unknown> | null | undefined, needle: unknown) =>
    typeof haystack === 'string'
      ? haystack.includes(needle as string)
      : Array.from(haystack ?? []).some((item) => areEqual(item, needle));
  return { equals: areEqual, contains, pp: (value: unknown) => show(value) };
}

/**
 * Whether a matcher accepts a value. `caller` is the runner to assume for a matcher that names none,
 * and `areEqual` compares parts for one of Jasmine's.
 */
export function runMatcher(
  matcher: AsymmetricMatcher,
  actual: unknown,
  caller: Runner | undefined,
  areEqual: Equals,
): boolean {
  const runner = runnerOf(matcher.getMatcherContext?.()) ?? caller;
  // Matchers of Jest and Vitest 3 take no testers but read the runner's list, and so do those
  // nested in them. Ours are on that list for the length of this call.
  const testers = runner?.customTesters ?? [];
  const { length } = testers;
  const ours = [equalityTester, createStrictTester(), runner?.utils.iterableEquality];
  testers.push(...ours.filter((tester) => tester && !testers.includes(tester)));
  try {
    // Later Vitests read the second argument as a list of testers, and Jasmine as its utilities.
    const help = Object.assign([...testers], jasmineUtilities(areEqual));
    return !!matcher.asymmetricMatch(actual, help);
  } finally {
    testers.length = length;
  }
}
