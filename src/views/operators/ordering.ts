// The orders of `sortBy`, `sortByKey`, `min` and `max`, and what they refuse to be handed.

import { unorderedPart } from '../../collections/list/sort.js';
import { describe } from '../../equiv/core/errors.js';
import { ruleOf } from '../../equiv/core/publish.js';
import type { Rule } from '../../equiv/core/rule.js';
import { isCollator } from '../../equiv/strategies/ordering.js';
import { structuralRule } from '../../equiv/structural/default.js';
import type { OfEntry } from '../tokens.js';

export function orderOrDefault(strategy: unknown, operator: string): Rule {
  if (strategy === undefined) return structuralRule;
  if (typeof strategy === 'function' || isCollator(strategy)) {
    throw new TypeError(
      `${operator} needs an order, but got ${describe(strategy)}. Pass Eq.ordering(it).`,
    );
  }
  const rule = ruleOf(strategy, `The strategy of ${operator}`);
  if (rule.ordered) return rule;
  throw new TypeError(
    `${operator} needs an order, and ${rule.name} has none. Give Eq.custom a compare function.`,
  );
}

/** `callback`, refusing a result that has no order by value. */
export function refusingIdentities(callback: OfEntry, operator: string): OfEntry {
  return (value, key) => {
    const result = callback(value, key);
    const opaque = unorderedPart(result);
    if (opaque === undefined) return result;
    throw new TypeError(
      `For the key ${describe(key)}, the callback of ${operator} gave ${describe(opaque)}, which ` +
        'has no order by value. Return a number or a string, or pass Eq.ordering(compare).',
    );
  };
}

/** Refuses a key that has no order by value. */
export function refuseIdentity(key: unknown, operator: string): void {
  const opaque = unorderedPart(key);
  if (opaque === undefined) return;
  throw new TypeError(
    `${operator} met ${describe(opaque)} in a key, which has no order by value. ` +
      'Pass an order made with Eq.by or Eq.ordering.',
  );
}

/** `callback`, refusing a result that `rule` does not take. Its `compare` alone would rank it. */
export function refusingMisfits(callback: OfEntry, rule: Rule): OfEntry {
  // A bare comparator is the judge of what it takes, and its snapshot may fail on a good instance.
  if (rule.lacks('hash', new Set())) return callback;
  return (value, key) => {
    const result = callback(value, key);
    rule.snapshot(result);
    return result;
  };
}
