import { checkFunction } from '../core/errors.js';
import { publish, ruleOf } from '../core/publish.js';
import type { AnyStrategy, Combined, OrderedEquiv, Strategy } from '../core/types.js';
import type { Class } from './instances.js';
import { readOptions, type ClassRule, type DeepOptions } from './options.js';
import { DeepRule } from './rule.js';

/**
 * Like `Eq.structural`, but it also compares class instances field by field, and takes rules for
 * paths and types. An object that shows no state is compared by identity; private fields beside
 * visible ones go unseen. Costs O(size of the value).
 * @example Eq.deep({ ignore: ['id', '**.etag'], paths: { 'owner.email': Eq.caseInsensitive } })
 */
export function deep(options?: DeepOptions<OrderedEquiv<never>>): OrderedEquiv<unknown>;
export function deep<How extends AnyStrategy>(options: DeepOptions<How>): Combined<unknown, How>;
export function deep(options: DeepOptions = {}): unknown {
  return publish(DeepRule.root(readOptions(options, ruleOf)));
}

/** What the rule for a class gets: its instances, or for `Number` and the like, primitives. */
type Compared<T> = T extends { valueOf(): infer P extends string | number | boolean | bigint }
  ? T extends Date
    ? T
    : keyof T extends keyof P
      ? P
      : T
  : T;

/**
 * A rule for the `types` option of `Eq.deep`: instances of `type` and of its subclasses go by `how`.
 * `Number`, `String` and the like stand for their primitives. Predicates are for `equimap/testing`.
 * @example Eq.forClass(Money, Eq.by((money) => money.cents))
 */
export function forClass<T>(
  type: Class<T>,
  how: OrderedEquiv<NoInfer<Compared<T>>>,
): ClassRule<OrderedEquiv<never>>;
export function forClass<T, How extends Strategy<Compared<T>>>(
  type: Class<T>,
  how: How,
): ClassRule<How>;
export function forClass<T>(
  type: Class<T>,
  how: (actual: Compared<T>, expected: Compared<T>) => boolean,
): ClassRule<(actual: never, expected: never) => boolean>;
export function forClass(type: Class, how: unknown): ClassRule<unknown> {
  checkFunction(type, 'The first argument of Eq.forClass');
  if (!type.prototype) throw new TypeError('The first argument of Eq.forClass must be a class.');
  if (typeof how !== 'function') ruleOf(how, 'The second argument of Eq.forClass');
  return Object.freeze({ type, how });
}
