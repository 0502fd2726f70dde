// What Jest and Vitest plug in. Neither is imported: both take this shape.

import { readHow, type How } from './how.js';
import { messageFor } from './report/message.js';
import { show } from './report/show.js';
import { runnerOf } from './walk/runners.js';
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
    const terms = { ...readHow(how, 'toBeEquivalent'), runner: runnerOf(this) };
    const findings = findAll(actual, expected, terms);
    const pass = findings.length === 0;
    const message = () =>
      pass
        ? `expected a difference, but ${show(actual)} is equivalent to ${show(expected)}`
        : messageFor(findings, terms);
    return { pass, message };
  },
};
