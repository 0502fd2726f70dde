// The keys of `sortBy` and `flatMap`, which are pairs of an entry's own key and one from a callback.

import type { Keyed } from '../../collections/core/keyed.js';
import { ValueMap } from '../../collections/hashed/value-map.js';
import { SortedMap } from '../../collections/sorted/sorted-map.js';
import { publish } from '../../equiv/core/publish.js';
import type { Ability, Rule } from '../../equiv/core/rule.js';
import { Sealed, tokenOfParts } from '../../equiv/core/token.js';
import { LastingTupleRule } from '../../equiv/strategies/arrays.js';

export function pairToken(first: unknown, second: unknown): unknown {
  return tokenOfParts([first, second], first instanceof Sealed || second instanceof Sealed);
}

/** A tuple that takes its parts' arbitrary order where they have no other. */
class AlwaysOrdered extends LastingTupleRule {
  override lacks(ability: Ability, seen?: Set<Rule>): boolean {
    return ability === 'hash' && super.lacks(ability, seen);
  }
}

/** One rule for each pair of rules, so that all the groups of an `each` share their strategy. */
const tuples = /* @__PURE__ */ new WeakMap<Rule, WeakMap<Rule, Rule>>();

function pairRule(first: Rule, second: Rule): Rule {
  let bySecond = tuples.get(first);
  if (!bySecond) tuples.set(first, (bySecond = new WeakMap()));
  let rule = bySecond.get(second);
  if (!rule) {
    rule = new (second.ordered ? LastingTupleRule : AlwaysOrdered)([first, second]);
    bySecond.set(second, rule);
  }
  return rule;
}

export function sortedByPairs(first: Rule, second: Rule): Keyed {
  return SortedMap.empty(publish(pairRule(first, second)));
}

export function hashedByPairs(first: Rule, second: Rule): Keyed {
  return ValueMap.empty(publish(pairRule(first, second)));
}
