import { checkChoice, checkOptions } from '../equiv/core/options.js';
import { isStrategy, ruleOf } from '../equiv/core/publish.js';
import type { Rule } from '../equiv/core/rule.js';
import type { AnyStrategy, Strategy } from '../equiv/core/types.js';
import { DEEP_OPTIONS, readOptions, type DeepOptions } from '../equiv/deep/options.js';
import { DeepRule } from '../equiv/deep/rule.js';
import { PredicateRule } from './predicate.js';
import type { Runner } from './walk/runners.js';

/**
 * Says whether `actual` will do for `expected`. It need not be symmetric or transitive, but it is
 * not asked about parts that the two values share.
 */
// A method's parameters are bivariant, so that `(a: number, b: number) => …` fits any path.
export type Predicate<T = unknown> = { test(actual: T, expected: T): boolean }['test'];

/** The options of `Eq.deep`, where `paths` and `types` may also hold predicates. */
export interface CompareOptions extends Omit<DeepOptions<AnyStrategy | Predicate>, 'types'> {
  /** Strategies and predicates by class, from `Eq.forClass`. The nearest class decides. */
  readonly types?: DeepOptions<AnyStrategy | Predicate<never>>['types'];
  /** Compare only the fields that `expected` has. Arrays, maps and sets still compare whole. */
  readonly partial?: boolean;
}

/** How to compare two values: by a strategy, by a predicate, or by `Eq.deep` with these options. */
export type How<T = unknown> =
  | Strategy<T>
  | ((actual: T, expected: T) => boolean)
  // Without `name`, a strategy or a function for the wrong type cannot pass for options.
  | (CompareOptions & { readonly name?: never });

/** A `How`, checked and parsed. */
export interface Terms {
  readonly rule: Rule;
  readonly partial: boolean;
  /** The test runner that asks, if it is known. */
  readonly runner?: Runner;
}

function toRule(how: unknown, role: string): Rule {
  if (typeof how !== 'function') return ruleOf(how, role);
  // An arrow function in an object literal is named after its key, which here is only the path.
  const named = how.name !== '' && !role.startsWith(`"${how.name}"`);
  return new PredicateRule(named ? how.name : 'predicate', how as Predicate);
}

export function readHow(how: unknown = {}, owner: string): Terms {
  if (isStrategy(how) || typeof how === 'function' || hasEquals(how)) {
    return { rule: toRule(how, `The last argument of ${owner}`), partial: false };
  }
  checkOptions(how as object, [...DEEP_OPTIONS, 'partial'], owner);
  const { partial = false, ...options } = how as CompareOptions;
  checkChoice(partial, [true, false], '"partial"');
  return { rule: DeepRule.root(readOptions<unknown>(options, toRule)), partial };
}

/** Whether it was meant for a strategy, so that the error can say how to make one. */
function hasEquals(how: unknown): boolean {
  return typeof (how as Partial<AnyStrategy> | null)?.equals === 'function';
}
