import { toDifference, type Difference } from './differences.js';
import { readHow, type How } from './how.js';
import { messageFor } from './report/message.js';
import { findAll } from './walk/walk.js';

/** What `assertEquivalent` throws. */
export interface AssertionError extends Error {
  readonly name: 'AssertionError';
  /** Every difference, also those that the message leaves out. */
  readonly differences: readonly Difference[];
}

/**
 * Throws an `AssertionError` that lists the differences, if there are any. It works in any runner,
 * and costs what `differences` does.
 * @example assertEquivalent(saved, { name: 'Ann' }, { partial: true })
 */
export function assertEquivalent<T>(actual: T, expected: unknown, how?: How<NoInfer<T>>): void {
  const terms = readHow(how, 'assertEquivalent');
  const findings = findAll(actual, expected, terms);
  if (findings.length === 0) return;
  // Not enumerable, or runners would print every value in full below the message.
  const error: Error = Object.defineProperties(new Error(messageFor(findings, terms)), {
    name: { value: 'AssertionError', writable: true, configurable: true },
    differences: { value: findings.map(toDifference) },
    // Jest rewrites errors of this name around `actual` and `expected`, unless they are a `fail`.
    operator: { value: 'fail' },
    // Without it Vitest sends `differences` between processes, and crashes on a deep value.
    toJSON: { value: () => ({ name: error.name, message: error.message, stack: error.stack }) },
  });
  // This puts the new name in the stack, and the caller's line at its top.
  (Error as WithStackTraces).captureStackTrace?.(error, assertEquivalent);
  throw error;
}

interface WithStackTraces {
  captureStackTrace?(error: object, above: unknown): void;
}
