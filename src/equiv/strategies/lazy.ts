import type { Comparison } from '../core/comparison.js';
import { MAX_DEPTH, type Descent } from '../core/descent.js';
import { checkFunction } from '../core/errors.js';
import { publish, ruleOf } from '../core/publish.js';
import { RecursiveRule } from '../core/recursive.js';
import type { Ability, Rule, RuleShape } from '../core/rule.js';
import type { Equiv, Order, OrderedEquiv } from '../core/types.js';

/** A rule that is asked for when it is first needed. */
export class LazyRule extends RecursiveRule {
  #inner?: Rule;

  constructor(readonly make: () => unknown) {
    super('lazy', [make]);
  }

  override get shape(): RuleShape {
    return 'lazy';
  }

  get inner(): Rule {
    if (this.#inner) return this.#inner;
    const { make } = this;
    const inner = ruleOf(make(), 'The result of the function given to Eq.lazy');
    if (inner === this) throw new TypeError('Eq.lazy returns itself. Put it inside a struct.');
    return (this.#inner = inner);
  }

  override lacks(ability: Ability, seen?: Set<Rule>): boolean {
    // A function that builds a new strategy for each level would unfold without end.
    if (!seen || seen.has(this) || seen.size > MAX_DEPTH / 10) return false;
    return this.inner.lacks(ability, seen.add(this));
  }

  equalsInside(a: unknown, b: unknown, walk?: Comparison): boolean {
    return this.inner.equals(a, b, walk);
  }

  hashInside(value: unknown, walk?: Descent): number {
    return this.inner.hash(value, walk);
  }

  compareInside(a: unknown, walk: Descent | undefined, b: unknown): number {
    return this.inner.compare(a, b, walk);
  }

  snapshotInside(value: unknown, walk?: Descent): unknown {
    return this.inner.snapshot(value, walk);
  }
}

/**
 * A strategy that is made on first use, so that it can refer to itself.
 * @example
 * const tree: Eq.Equiv<Tree> = Eq.struct({ children: Eq.array(Eq.lazy(() => tree)) });
 */
export function lazy<T>(make: () => OrderedEquiv<T>): OrderedEquiv<T>;
export function lazy<T>(make: () => Equiv<T>): Equiv<T>;
export function lazy<T>(make: () => Order<T>): Order<T>;
export function lazy(make: () => unknown): unknown {
  checkFunction(make, 'The argument of Eq.lazy');
  return publish(new LazyRule(make));
}
