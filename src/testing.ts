/**
 * Tells a test exactly how two values differ, and checks that a strategy keeps its laws.
 * @module equimap/testing
 */

export { assertEquivalent, type AssertionError } from './testing/assert.js';
export { closeTo } from './testing/close-to.js';
export { differences, type Difference } from './testing/differences.js';
export { equalityTester } from './testing/equality-tester.js';
export type { CompareOptions, How, Predicate } from './testing/how.js';
export { checkLaws, type Law, type Violation } from './testing/laws.js';
export { matchers, type EquivalenceMatchers } from './testing/matchers.js';
