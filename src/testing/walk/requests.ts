// The code that looks inside a pair of values never recurses. It is a generator that yields
// requests, and the walk answers them from a stack of its own, so that any depth will do.

import type { Rule } from '../../equiv/core/rule.js';
import type { AsymmetricMatcher } from './asymmetric.js';

/** One step of a path: a field, an index, or text such as `.get(7)` that is made when needed. */
export type PathStep = PropertyKey | (() => string);

export interface Pair {
  readonly rule: Rule;
  readonly actual: unknown;
  readonly expected: unknown;
}

/** `'compare'` reports the differences of a pair. `'test'` only asks whether it has none. */
export interface Question extends Pair {
  readonly op: 'compare' | 'test';
  readonly step?: PathStep;
}

/** What a message can say of a difference, besides its values. */
export interface Details {
  /** The cause, where the values do not show it. */
  readonly note?: string;
  /** What failed to find a partner in a set, a map or an unordered array, and under which rule. */
  readonly member?: { readonly value: unknown; readonly rule: Rule };
}

export interface Mismatch extends Pair, Details {
  readonly op: 'changed' | 'missing' | 'unexpected';
  readonly step?: PathStep;
}

export type Request = Question | Mismatch;

/** Work that is told, for each request, whether the pair was equal. */
export type Task<Result = void> = Generator<Request, Result, boolean>;

/** What a task may know of the walk. */
export interface Context {
  /** Whether one difference is enough, so that no work should go into a good report. */
  readonly deciding: boolean;
  readonly partial: boolean;
  /** Whether values that hash apart can still match, through `partial` or a matcher. */
  isLoose(): boolean;
  /** Answers a `test` at once. Only a task that reports may ask, so this never nests. */
  decide(question: Question): boolean;
  accepts(matcher: AsymmetricMatcher, actual: unknown): boolean;
}

/** A difference with all that its line in a message needs. */
export interface Finding extends Details {
  readonly path: string;
  readonly kind: Mismatch['op'];
  readonly actual: unknown;
  readonly expected: unknown;
  readonly rule: string;
  /** The rule's `kind`. */
  readonly ruleKind: string;
  /** Which sides hold what a getter threw. */
  readonly threw: { readonly actual: boolean; readonly expected: boolean };
}

export function compare(rule: Rule, actual: unknown, expected: unknown, step?: PathStep): Question {
  return { op: 'compare', rule, actual, expected, step };
}

export function test(rule: Rule, actual: unknown, expected: unknown): Question {
  return { op: 'test', rule, actual, expected, step: undefined };
}

export function changed(
  { rule, actual, expected }: Pair,
  step?: PathStep,
  note?: string,
): Mismatch {
  return { op: 'changed', rule, actual, expected, step, note };
}

export function missing(
  rule: Rule,
  expected: unknown,
  step: PathStep,
  details?: Details,
): Mismatch {
  return { op: 'missing', rule, actual: undefined, expected, step, ...details };
}

export function unexpected(
  rule: Rule,
  actual: unknown,
  step: PathStep,
  details?: Details,
): Mismatch {
  return { op: 'unexpected', rule, actual, expected: undefined, step, ...details };
}

/** The pair is equal, or differs as a whole, or has parts to go through. */
export type Outcome = true | Mismatch | Task;
