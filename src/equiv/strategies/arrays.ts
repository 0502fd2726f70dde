import type { Descent } from '../core/descent.js';
import { wrongType, type KeyError } from '../core/errors.js';
import { publish, ruleOf } from '../core/publish.js';
import type { Branded, Combined, Equiv, Infer, Order, OrderedEquiv } from '../core/types.js';
import { usage } from '../core/usage.js';
import { ArrayRule, TupleRule, type ListRule } from '../structural/list.js';
import { UnorderedRule } from '../structural/unordered.js';

/** A tuple that lasts, unlike those inside a map's view, and so may be worth compiling. */
export class LastingTupleRule extends TupleRule {
  override hash(value: unknown, walk?: Descent): number {
    usage.onUse?.(this);
    return super.hash(value, walk);
  }

  override compare(a: unknown, b: unknown, walk?: Descent): number {
    usage.onUse?.(this);
    return super.compare(a, b, walk);
  }
}

function refuse(this: ListRule, value: unknown): KeyError {
  return wrongType(
    value,
    this instanceof TupleRule ? `an array of ${this.items.length}` : 'an array',
  );
}

function publishList<S>(rule: ListRule): S {
  // Not a closure, so that `node:assert` finds two such strategies alike.
  rule.refuse = refuse;
  return publish(rule);
}

/**
 * Arrays of a fixed length, with a strategy for each place. Costs what its parts do.
 * @example Eq.tuple(Eq.string, Eq.number)
 */
export function tuple<const Items extends readonly Branded[]>(
  ...items: Items
): Combined<{ readonly [I in keyof Items]: Infer<Items[I]> }, Items[number]> {
  return publishList(
    new LastingTupleRule(items.map((item, i) => ruleOf(item, `Part ${i + 1} of Eq.tuple`))),
  );
}

/** Arrays of any length, element by element. Costs O(length). */
export function array<T>(item: OrderedEquiv<T>): OrderedEquiv<readonly T[]>;
export function array<T>(item: Equiv<T>): Equiv<readonly T[]>;
export function array<T>(item: Order<T>): Order<readonly T[]>;
export function array(item: unknown): unknown {
  return publishList(new ArrayRule(ruleOf(item, 'The argument of Eq.array')));
}

/**
 * Arrays as multisets: order does not count, repeats do. Hashing and equality cost O(length),
 * and ordering O(length × log length).
 */
export function unordered<T>(item: OrderedEquiv<T>): OrderedEquiv<readonly T[]>;
export function unordered<T>(item: Equiv<T>): Equiv<readonly T[]>;
export function unordered<T>(item: Order<T>): Order<readonly T[]>;
export function unordered(item: unknown): unknown {
  return publishList(new UnorderedRule(ruleOf(item, 'The argument of Eq.unordered')));
}
