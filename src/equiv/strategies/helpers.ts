import { mix } from '../core/hash.js';
import { ruleOf } from '../core/publish.js';
import { sameRule } from '../core/rule.js';
import type { AnyStrategy } from '../core/types.js';
import { structuralRule } from '../structural/default.js';

/**
 * Whether two strategies are one combinator over the same parts, where functions count by identity.
 * Costs O(size of the strategies).
 */
export function same(a: AnyStrategy, b: AnyStrategy): boolean {
  return sameRule(
    ruleOf(a, 'The first argument of Eq.same'),
    ruleOf(b, 'The second argument of Eq.same'),
  );
}

/**
 * A hash of several values in order, each taken structurally, for writing a custom hash.
 * @example (money) => Eq.hashOf(money.currency, money.cents)
 */
export function hashOf(...parts: unknown[]): number {
  let hash = 0x0c6a4a79;
  for (let i = 0; i < parts.length; i++) hash = mix(hash, structuralRule.hash(parts[i]));
  return hash;
}
