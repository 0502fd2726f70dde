import { isObject } from '../core/atoms.js';
import { checkFunction, describe } from '../core/errors.js';
import { hashNumber } from '../core/hash.js';
import { checkOptions } from '../core/options.js';
import { publish } from '../core/publish.js';
import { Rule, type Ability, type RuleShape } from '../core/rule.js';
import { retainable, Sealed, unseal } from '../core/token.js';
import type { Equiv, OrderedEquiv } from '../core/types.js';

/** The functions of a strategy that is written by hand. */
export interface CustomSpec<T> {
  readonly equals: (a: T, b: T) => boolean;
  /** The same for equal values. Any number will do, and `Eq.hashOf` makes a good one. */
  readonly hash: (value: T) => number;
  /** Returns an equal key that cannot change: a copy, or the key itself if it is immutable. */
  readonly snapshot: (key: T) => T;
  /** Zero exactly when `equals` is true. With it, colliding keys cost O(log n), not O(n). */
  readonly compare?: (a: T, b: T) => number;
  readonly name?: string;
}

/** A user's copy that is not frozen. It stays private, and is copied again to be handed out. */
class Copied extends Sealed {
  constructor(
    copy: unknown,
    readonly snapshot: (key: unknown) => unknown,
  ) {
    super(copy);
  }

  open(): unknown {
    const { snapshot } = this;
    return snapshot(this.content);
  }
}

/** The token that a user's snapshot function gives. */
export function tokenFrom(snapshot: (key: unknown) => unknown, key: unknown): unknown {
  const copy = retainable(snapshot(key));
  if (copy === undefined && key !== undefined) {
    throw new TypeError('snapshot returned undefined. It must return a key equal to its argument.');
  }
  return isObject(copy) && copy !== key && !isFrozenData(copy) ? new Copied(copy, snapshot) : copy;
}

/** Freezing protects the fields of an object, but not what they refer to, nor a Date's time. */
function isFrozenData(copy: object): boolean {
  const plain = Array.isArray(copy) || Object.getPrototypeOf(copy) === Object.prototype;
  return plain && Object.isFrozen(copy) && !Object.values(copy).some(isObject);
}

/** Checks what a user's comparator returned. */
export function checkedOrder(order: unknown): number {
  if (typeof order === 'number' && order === order) return order;
  throw new TypeError(
    `The comparator returned ${typeof order === 'boolean' ? 'a boolean' : describe(order)}. ` +
      'It must return a negative number, zero or a positive number, as a - b does.',
  );
}

class CustomRule extends Rule {
  /** Values with one hash, in the order in which `compare` first had to tell them apart. */
  readonly #tied: unknown[] = [];

  constructor(readonly spec: CustomSpec<unknown>) {
    super('custom', [spec]);
  }

  override get shape(): RuleShape {
    return 'opaque';
  }

  override get name(): string {
    return this.spec.name ?? 'custom';
  }

  override lacks(ability: Ability): boolean {
    return !this.spec[ability];
  }

  equals(a: unknown, b: unknown): boolean {
    return !!this.spec.equals(unseal(a), unseal(b));
  }

  hash(value: unknown): number {
    const hash = this.spec.hash(unseal(value));
    if (typeof hash === 'number') return hashNumber(hash);
    throw new TypeError(`hash returned ${describe(hash)}. It must return a number: see Eq.hashOf.`);
  }

  compare(a: unknown, b: unknown): number {
    if (this.spec.compare) return checkedOrder(this.spec.compare(unseal(a), unseal(b)));
    // Reached through a wrapper or a collection inside a structural key, which must have an order.
    return this.equals(a, b) ? 0 : this.hash(a) - this.hash(b) || this.#rank(a) - this.#rank(b);
  }

  #rank(value: unknown): number {
    const rank = this.#tied.findIndex((other) => this.equals(value, other));
    return rank >= 0 ? rank : this.#tied.push(this.snapshot(unseal(value))) - 1;
  }

  snapshot(value: unknown): unknown {
    return tokenFrom(this.spec.snapshot, value);
  }
}

/**
 * A strategy written by hand. `checkLaws` in `equimap/testing` tests one.
 * @example
 * Eq.custom<Decimal>({ equals: (a, b) => a.eq(b), hash: (d) => d.toNumber(), snapshot: (d) => d })
 */
export function custom<T>(
  spec: CustomSpec<T> & { readonly compare: (a: T, b: T) => number },
): OrderedEquiv<T>;
export function custom<T>(spec: CustomSpec<T>): Equiv<T>;
export function custom(spec: CustomSpec<unknown>): unknown {
  checkOptions(spec, ['equals', 'hash', 'snapshot', 'compare', 'name'], 'Eq.custom');
  const { equals, hash, snapshot, compare, name } = spec;
  checkFunction(equals, '"equals" in Eq.custom');
  checkFunction(hash, '"hash" in Eq.custom (Eq.hashOf helps to write one)');
  checkFunction(snapshot, '"snapshot" in Eq.custom (for immutable keys, (key) => key)');
  if (compare !== undefined) checkFunction(compare, '"compare" in Eq.custom');
  if (name !== undefined && typeof name !== 'string') {
    throw new TypeError(`"name" in Eq.custom must be a string, but it is ${describe(name)}.`);
  }
  return publish(new CustomRule({ equals, hash, snapshot, compare, name }));
}
