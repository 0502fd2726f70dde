import { Comparison } from '../core/comparison.js';
import { Descent } from '../core/descent.js';
import { KeyError } from '../core/errors.js';
import { HASH_MASK, mix } from '../core/hash.js';
import type { Rule, RuleShape } from '../core/rule.js';
import { ArrayRule, LIST_SEED } from './list.js';

/** How many levels of an element are hashed to find the elements that it might equal. */
const HORIZON = 3;
/** Above this many look-alikes, sorting them is cheaper than trying each against each. */
const SORT_ABOVE = 8;

/** Arrays as multisets: equal when their elements pair off one to one. */
export class UnorderedRule extends ArrayRule {
  constructor(item: Rule) {
    super(item, 'unordered');
  }

  override get shape(): RuleShape {
    return 'unordered';
  }

  protected override equalElements(
    a: readonly unknown[],
    b: readonly unknown[],
    walk: Comparison,
  ): boolean {
    if (a.length === 1) return this.item.equals(a[0], b[0], walk);
    const groups = new Map<number, [unknown[], unknown[]]>();
    const sketch = new Descent(HORIZON);
    [a, b].forEach((list, side) => {
      for (const element of list) {
        const hash = this.item.hash(element, sketch);
        if (!groups.has(hash)) groups.set(hash, [[], []]);
        groups.get(hash)![side].push(element);
      }
    });
    for (const [ours, theirs] of groups.values()) {
      if (ours.length !== theirs.length || !pairOff(this.item, ours, theirs, walk)) return false;
    }
    return true;
  }

  override equals(a: unknown, b: unknown, walk?: Comparison): boolean {
    // Only a whole attempt sees to the pairs that a new walk leaves waiting.
    return walk ? super.equals(a, b, walk) : new Comparison().attempt(this, a, b);
  }

  protected override fold(hash: number, element: number): number {
    return (hash + mix(LIST_SEED, element)) & HASH_MASK;
  }

  protected override arrange(list: readonly unknown[], walk?: Descent): unknown[] {
    return sorted(this.item, list, walk);
  }
}

function sorted(rule: Rule, list: readonly unknown[], walk?: Descent): unknown[] {
  // By index, because `sort` puts undefined last without asking the comparator.
  return [...list.keys()].sort((i, j) => rule.compare(list[i], list[j], walk)).map((i) => list[i]);
}

function pairOff(rule: Rule, ours: unknown[], theirs: unknown[], walk: Comparison): boolean {
  if (ours.length > SORT_ABOVE && rule.ordered) {
    try {
      [ours, theirs] = [sorted(rule, ours), sorted(rule, theirs)];
    } catch (error) {
      // Cycles have no order. Sorting only saves time, so go on without it.
      if (!(error instanceof KeyError)) throw error;
    }
  }
  while (ours.length > 1) {
    const element = ours.pop();
    let partner = ours.length;
    while (!walk.attempt(rule, element, theirs[partner])) if (--partner < 0) return false;
    theirs.splice(partner, 1);
  }
  return rule.equals(ours[0], theirs[0], walk);
}
