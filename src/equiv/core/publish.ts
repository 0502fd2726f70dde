// Each public strategy wraps an internal `Rule`. This file goes from one to the other.

import { describe } from './errors.js';
import type { Rule } from './rule.js';
import type { AnyStrategy } from './types.js';

const rules = /* @__PURE__ */ new WeakMap<object, Rule>();
const strategies = /* @__PURE__ */ new WeakMap<Rule, AnyStrategy>();

/** The strategy for a rule. Its functions drop extra arguments, such as the index `map` passes. */
export function publish<S>(rule: Rule): S {
  let strategy = strategies.get(rule);
  if (!strategy) {
    const members: Record<string, unknown> = {
      name: rule.name,
      equals: (a: unknown, b: unknown) => rule.equals(a, b),
    };
    if (!rule.lacks('hash')) members.hash = (value: unknown) => rule.hash(value);
    if (!rule.lacks('compare')) members.compare = (a: unknown, b: unknown) => rule.compare(a, b);
    strategies.set(rule, (strategy = Object.freeze(members) as unknown as AnyStrategy));
    rules.set(strategy, rule);
  }
  return strategy as S;
}

export function isStrategy(value: unknown): value is AnyStrategy {
  return rules.has(value as object);
}

/** The rule behind a strategy. `role` says in the error which argument was meant to be one. */
export function ruleOf(strategy: unknown, role = 'The strategy argument'): Rule {
  const rule = rules.get(strategy as object);
  if (rule) return rule;
  throw new TypeError(
    `${role} is ${describe(strategy)}, not a strategy of this copy of equimap. ` +
      "Take one from 'equimap/equiv', or make one with Eq.custom.",
  );
}

/** The rule behind a strategy that must have a hash. */
export function hashedRuleOf(strategy: unknown): Rule {
  const rule = ruleOf(strategy);
  if (!rule.lacks('hash', new Set())) return rule;
  throw new TypeError(`${rule.name} has no hash. Use it with SortedMap or SortedSet.`);
}
