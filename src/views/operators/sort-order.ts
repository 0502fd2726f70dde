// The strategy of a `sortBy` result, whose keys are pairs of a sort key and an entry's own key.

import type { Keyed } from '../../collections/core/keyed.js';
import { SortedMap } from '../../collections/sorted/sorted-map.js';
import type { Descent } from '../../equiv/core/descent.js';
import { publish } from '../../equiv/core/publish.js';
import type { Ability, Rule } from '../../equiv/core/rule.js';
import { TupleRule } from '../../equiv/structural/list.js';

/** `Eq.tuple(order, keys)`, which takes the keys' arbitrary order where they have no other. */
class PairRule extends TupleRule {
  override lacks(ability: Ability, seen?: Set<Rule>): boolean {
    return ability === 'hash' && super.lacks(ability, seen);
  }

  // Each part is compared at a place of its own, where the engine can remember its rule.
  override compare(a: unknown, b: unknown, walk?: Descent): number {
    if (!this.fits(a) || !this.fits(b)) return super.compare(a, b, walk);
    const { items } = this;
    return items[0].compare(a[0], b[0], walk) || items[1].compare(a[1], b[1], walk);
  }
}

/** An order of sort keys. All the groups of an `each` share one, and so their results' strategy. */
export class SortOrder {
  private readonly empties = new WeakMap<Rule, Keyed>();

  constructor(readonly rule: Rule) {}

  /** The empty result for a source whose keys go by `keys`. */
  emptyFor(keys: Rule): Keyed {
    let empty = this.empties.get(keys);
    if (!empty) {
      empty = SortedMap.empty(publish(new PairRule([this.rule, keys])));
      this.empties.set(keys, empty);
    }
    return empty;
  }
}
