// What Jest and Vitest plug in. Neither is imported: both take these shapes.

import { collectionKind, isCollection, type Collection } from '../collections/collection.js';
import { readHow, type How } from './how.js';
import { messageFor } from './report/message.js';
import { show } from './report/show.js';
import { findAll } from './walk/walk.js';

/** The signatures of `matchers`, for extending the `Matchers` interface of Jest. */
export interface EquivalenceMatchers<Result = void, T = never> {
  /** Passes when `differences(actual, expected, how)` is empty, and lists them otherwise. */
  toBeEquivalent(expected: unknown, how?: How<T>): Result;
}

/**
 * `toBeEquivalent(expected, how?)` for Jest and Vitest. It costs what `differences` does.
 * @example expect.extend(matchers)
 */
export const matchers = {
  toBeEquivalent(
    actual: unknown,
    expected: unknown,
    how?: How<never>,
  ): { pass: boolean; message: () => string } {
    const terms = readHow(how, 'toBeEquivalent');
    const findings = findAll(actual, expected, terms);
    const pass = findings.length === 0;
    const message = () =>
      pass
        ? `expected a difference, but ${show(actual)} is equivalent to ${show(expected)}`
        : messageFor(findings, terms);
    return { pass, message };
  },
};

/** The pairs that are being compared. A runner forgets its own on each call of `equals`. */
const inProgress: (readonly [Collection, Collection])[] = [];

/**
 * Makes `toEqual` and its kin compare this library's collections by class, strategy and entries.
 * Values compare as the runner compares them. Costs only what the two do not share.
 * @example expect.addEqualityTesters([equalityTester])
 */
export function equalityTester<Tester extends { readonly name: string }>(
  this: { equals(a: unknown, b: unknown, testers?: Tester[], strict?: boolean): boolean },
  a: unknown,
  b: unknown,
  testers?: Tester[],
): boolean | undefined {
  if (!isCollection(a) || !isCollection(b)) return undefined;
  if (a.kind !== b.kind) return false;
  if (inProgress.some(([first, second]) => first === a && second === b)) return true;
  // Neither runner tells a tester that `toStrictEqual` is asking, but both add this one for it.
  const strict = testers?.some(({ name }) => name === 'typeEquality');
  inProgress.push([a, b]);
  try {
    return collectionKind(a).equals(a, b, (ours, theirs) =>
      this.equals(ours, theirs, testers, strict),
    );
  } finally {
    inProgress.pop();
  }
}
