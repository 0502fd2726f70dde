/**
 * Importing this registers `toBeEquivalent` and the equality tester with Vitest.
 * @module equimap/vitest
 */

import { expect, type Assertion } from 'vitest';
import type { AnyStrategy } from './equiv/core/types.js';
import { equalityTester, matchers, type How } from './testing.js';

/** After `.resolves` or `.rejects`, `T` is still the promise, and a rejection has no type. */
type HowToCompare<T> = How<Awaited<T>> | (T extends PromiseLike<unknown> ? AnyStrategy : never);

// Naming a type of Vitest's keeps its import in the declarations, and TypeScript extends only a
// module that is imported.
type Result = ReturnType<Assertion['toEqual']>;

declare module 'vitest' {
  // The parameter has to repeat Vitest's own for the declarations to merge.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  interface Matchers<T = any> {
    /** Passes when `differences(actual, expected, how)` is empty, and lists them otherwise. */
    toBeEquivalent(expected: unknown, how?: HowToCompare<T>): Result;
  }
}

expect.extend(matchers);
expect.addEqualityTesters([equalityTester]);
