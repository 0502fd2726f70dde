/**
 * Importing this registers `toBeEquivalent` and the equality tester with Vitest.
 * @module equimap/vitest
 */

import { expect } from 'vitest';
import type { AnyStrategy } from './equiv/core/types.js';
import { equalityTester, matchers, type How } from './testing.js';

/** After `.resolves` or `.rejects`, `T` may still be the promise, and a rejection has no type. */
type HowToCompare<T> =
  | How<Awaited<T>>
  | (unknown extends T ? AnyStrategy : T extends PromiseLike<unknown> ? AnyStrategy : never);

// Naming `expect` also keeps its import in the declarations, and TypeScript extends only a module
// that is imported.
type AssertionOn<T> = ReturnType<typeof expect<T>>;

/** What was passed to `expect`. One member shows it, where whole assertions are too deep to compare. */
type Subject<Snapshots> = Snapshots extends AssertionOn<infer T>['toMatchSnapshot'] ? T : never;

/** As a part of an expectation, a matcher cannot know the type of what it will be held against. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type UnknownSubject = any;

// Each major version of Vitest has other type parameters here. A declaration with none merges with
// them all, and gets at the types through `this`.
declare module 'vitest' {
  interface Assertion {
    /** Passes when `differences(actual, expected, how)` is empty, and lists them otherwise. */
    toBeEquivalent(
      expected: unknown,
      how?: HowToCompare<Subject<this['toMatchSnapshot']>>,
    ): ReturnType<this['toEqual']>;
  }

  interface AsymmetricMatchersContaining {
    /** Matches a value for which `differences(actual, expected, how)` is empty. */
    toBeEquivalent(
      expected: unknown,
      how?: How<UnknownSubject>,
    ): ReturnType<this['objectContaining']>;
  }
}

expect.extend(matchers);
expect.addEqualityTesters([equalityTester]);
