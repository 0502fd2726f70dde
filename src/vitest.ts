/**
 * Importing this registers `toBeEquivalent` and the equality tester with Vitest.
 * @module equimap/vitest
 */

import { expect } from 'vitest';
import { equalityTester, matchers, type How } from './testing.js';

declare module 'vitest' {
  // The parameter has to repeat Vitest's own for the declarations to merge.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  interface Matchers<T = any> {
    /** Passes when `differences(actual, expected, how)` is empty, and lists them otherwise. */
    toBeEquivalent(expected: unknown, how?: How<NoInfer<T>>): void;
  }
}

expect.extend(matchers);
expect.addEqualityTesters([equalityTester]);
