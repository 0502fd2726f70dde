// Combinators around one inner strategy.

import type { Comparison } from '../core/comparison.js';
import type { Descent } from '../core/descent.js';
import { checkFunction } from '../core/errors.js';
import { checkChoice, checkOptions } from '../core/options.js';
import { publish, ruleOf } from '../core/publish.js';
import { Rule, type RuleShape } from '../core/rule.js';
import { Retained, Sealed } from '../core/token.js';
import type { Equiv, Order, OrderedEquiv } from '../core/types.js';
import { structural } from './primitives.js';

/** Values by what a function makes of them. */
export class ByRule extends Rule {
  constructor(
    readonly projection: (value: never) => unknown,
    readonly inner: Rule,
  ) {
    super('by', [projection, inner]);
  }

  override get shape(): RuleShape {
    return 'by';
  }

  project(value: unknown): unknown {
    const { projection } = this;
    return value instanceof Sealed ? value.content : projection(value as never);
  }

  equals(a: unknown, b: unknown, walk?: Comparison): boolean {
    return this.inner.equals(this.project(a), this.project(b), walk);
  }

  hash(value: unknown, walk?: Descent): number {
    return this.inner.hash(this.project(value), walk);
  }

  compare(a: unknown, b: unknown, walk?: Descent): number {
    return this.inner.compare(this.project(a), this.project(b), walk);
  }

  snapshot(value: unknown, walk?: Descent): unknown {
    return new Retained(this.inner.snapshot(this.project(value), walk), value);
  }
}

/** The inner rule's values, and one more: `null` or `undefined`. */
export class NullableRule extends Rule {
  constructor(
    readonly inner: Rule,
    readonly nulls: 'first' | 'last',
  ) {
    super('nullable', nulls === 'last' ? [inner, { nulls }] : [inner]);
  }

  override get shape(): RuleShape {
    return 'nullable';
  }

  equals(a: unknown, b: unknown, walk?: Comparison): boolean {
    return a == null || b == null ? a == null && b == null : this.inner.equals(a, b, walk);
  }

  hash(value: unknown, walk?: Descent): number {
    return value == null ? 0x0bb84b93 : this.inner.hash(value, walk);
  }

  compare(a: unknown, b: unknown, walk?: Descent): number {
    if (a != null && b != null) return this.inner.compare(a, b, walk);
    return this.nulls === 'last' ? +(a == null) - +(b == null) : +(b == null) - +(a == null);
  }

  snapshot(value: unknown, walk?: Descent): unknown {
    return value == null ? value : this.inner.snapshot(value, walk);
  }
}

/** The inner rule, with its order turned round. */
export class ReverseRule extends Rule {
  constructor(readonly inner: Rule) {
    super('reverse', [inner]);
  }

  override get shape(): RuleShape {
    return 'reverse';
  }

  equals(a: unknown, b: unknown, walk?: Comparison): boolean {
    return this.inner.equals(a, b, walk);
  }

  hash(value: unknown, walk?: Descent): number {
    return this.inner.hash(value, walk);
  }

  compare(a: unknown, b: unknown, walk?: Descent): number {
    return this.inner.compare(b, a, walk);
  }

  snapshot(value: unknown, walk?: Descent): unknown {
    return this.inner.snapshot(value, walk);
  }
}

/**
 * Values by what `projection` makes of them. The key is the caller's own object, found by a
 * snapshot of the projection. A stored key is projected once, and a probe each time it is used.
 * @example Eq.by((user: User) => user.email, Eq.caseInsensitive)
 */
export function by<T, P = unknown>(
  projection: (value: T) => P,
  inner?: OrderedEquiv<P>,
): OrderedEquiv<T>;
export function by<T, P = unknown>(projection: (value: T) => P, inner: Equiv<P>): Equiv<T>;
export function by<T, P = unknown>(projection: (value: T) => P, inner: Order<P>): Order<T>;
export function by(projection: (value: never) => unknown, inner: unknown = structural): unknown {
  checkFunction(projection, 'The first argument of Eq.by');
  return publish(new ByRule(projection, ruleOf(inner, 'The second argument of Eq.by')));
}

/** The options of `Eq.nullable`. */
export interface NullableOptions {
  readonly nulls?: 'first' | 'last';
}

/** Adds `null` and `undefined` to a strategy as one value, which sorts first by default. */
export function nullable<T>(
  inner: OrderedEquiv<T>,
  options?: NullableOptions,
): OrderedEquiv<T | null | undefined>;
export function nullable<T>(
  inner: Equiv<T>,
  options?: NullableOptions,
): Equiv<T | null | undefined>;
export function nullable<T>(
  inner: Order<T>,
  options?: NullableOptions,
): Order<T | null | undefined>;
export function nullable(inner: unknown, options: NullableOptions = {}): unknown {
  checkOptions(options, ['nulls'], 'Eq.nullable');
  const { nulls = 'first' } = options;
  checkChoice(nulls, ['first', 'last'], 'The option "nulls"');
  return publish(new NullableRule(ruleOf(inner, 'The first argument of Eq.nullable'), nulls));
}

/** The same equality in the opposite order. */
export function reverse<T>(inner: OrderedEquiv<T>): OrderedEquiv<T>;
export function reverse<T>(inner: Order<T>): Order<T>;
export function reverse(inner: unknown): unknown {
  const rule = ruleOf(inner, 'The argument of Eq.reverse');
  if (rule.lacks('compare')) {
    throw new TypeError(`${rule.name} has no order to reverse. Give Eq.custom a compare function.`);
  }
  return publish(new ReverseRule(rule));
}
