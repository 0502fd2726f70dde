// What the operators refuse in their arguments, and in the results of their callbacks.

import { checkFunction, describe } from '../equiv/core/errors.js';
import { checkOptions } from '../equiv/core/options.js';
import { ruleOf } from '../equiv/core/publish.js';
import type { Rule } from '../equiv/core/rule.js';
import { structuralRule } from '../equiv/structural/default.js';
import type { Results } from './results.js';

export function checked<F>(callback: F, operator: string): F {
  checkFunction(callback, `The callback of ${operator}`);
  return callback;
}

export function ruleOrDefault(strategy: unknown, operator: string): Rule {
  return strategy === undefined ? structuralRule : ruleOf(strategy, `The strategy of ${operator}`);
}

export function resultsOr(fallback: Results, strategy: unknown, operator: string): Results {
  return strategy === undefined ? fallback : ruleOrDefault(strategy, operator);
}

export function checkAggregation(
  aggregation: { readonly of: unknown; readonly combine: unknown },
  operator: string,
): void {
  checkOptions(aggregation, ['of', 'combine', 'empty'], operator);
  checkFunction(aggregation.of, `"of" in ${operator}`);
  checkFunction(aggregation.combine, `"combine" in ${operator}`);
  if (!('empty' in aggregation)) {
    throw new TypeError(`${operator} needs "empty", which is its result for no entries.`);
  }
}

/** A callback's result, which must be a list of `items`. `forOne` is the way out for a single one. */
export function checkList(
  result: unknown,
  operator: string,
  items: string,
  forOne: string,
): Iterable<unknown> {
  const list = result as Iterable<unknown>;
  // A string is iterable, but nobody means its characters.
  if (typeof list !== 'string' && typeof list?.[Symbol.iterator] === 'function') return list;
  throw new TypeError(
    `The callback of ${operator} must return a list of ${items}, but it returned ` +
      `${describe(result)}. Return [] for none, or ${forOne}.`,
  );
}
