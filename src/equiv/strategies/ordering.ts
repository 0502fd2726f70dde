import { isObject } from '../core/atoms.js';
import { checkFunction, describe, KeyError } from '../core/errors.js';
import { copyFields, type Fields } from '../core/fields.js';
import { checkOptions } from '../core/options.js';
import { publish } from '../core/publish.js';
import { Rule, type Ability, type RuleShape } from '../core/rule.js';
import { reveal, Sealed, unseal } from '../core/token.js';
import type { Order } from '../core/types.js';
import { structuralRule } from '../structural/default.js';
import { KEYED, View, viewOf } from '../structural/kinds.js';
import { Structural } from '../structural/structural.js';
import { checkedOrder, tokenFrom } from './custom.js';

/** Copies class instances too, field by field, since a comparator may read any of them. */
class Cloner extends Structural {
  metInstance = false;

  override get shape(): RuleShape {
    return 'deep';
  }

  override view(value: unknown): View | undefined {
    const view = viewOf(value);
    if (typeof value !== 'object' || value === null || (view && view.form !== KEYED)) return view;
    this.metInstance = true;
    const prototype = Object.getPrototypeOf(value);
    const rebuild = (fields: Fields) =>
      Object.create(prototype, Object.getOwnPropertyDescriptors(fields));
    return new View(prototype, copyFields(value), { rule: (owner) => owner.record, rebuild });
  }
}

/** A private clone for the comparator, and the structural token that gives the key. */
class Cloned extends Sealed {
  constructor(
    clone: unknown,
    readonly token: unknown,
  ) {
    super(clone);
  }

  open(): unknown {
    return reveal(this.token);
  }
}

class OrderingRule extends Rule {
  constructor(
    readonly comparator: (a: unknown, b: unknown) => number,
    readonly copy?: (key: unknown) => unknown,
  ) {
    super('ordering', copy ? [comparator, { snapshot: copy }] : [comparator]);
  }

  override get shape(): RuleShape {
    return 'opaque';
  }

  override lacks(ability: Ability): boolean {
    return ability === 'hash';
  }

  equals(a: unknown, b: unknown): boolean {
    return this.compare(a, b) === 0;
  }

  hash(): number {
    return 0;
  }

  compare(a: unknown, b: unknown): number {
    const { comparator } = this;
    return checkedOrder(comparator(unseal(a), unseal(b)));
  }

  snapshot(value: unknown): unknown {
    if (this.copy) return tokenFrom(this.copy, value);
    if (!isObject(value)) return value;
    const cloner = new Cloner('clone');
    const clone = cloner.snapshot(value);
    if (!cloner.metInstance && !(clone instanceof Sealed)) return clone;
    const token = new Cloned(reveal(clone), structuralRule.snapshot(value));
    if (this.#standsFor(token, value)) return token;
    throw new KeyError(
      `is ${describe(value)} with state that cannot be copied. Order by a field with Eq.by, ` +
        'or pass Eq.ordering a snapshot: { snapshot: (key) => key } for immutable keys.',
    );
  }

  #standsFor(token: Cloned, value: unknown): boolean {
    try {
      return this.equals(token, value);
    } catch (error) {
      // The clone has no private fields, so reading one throws. A broken comparator throws anyway.
      this.equals(value, value);
      if (error instanceof TypeError) return false;
      throw error;
    }
  }
}

/**
 * An order from a comparator or an `Intl.Collator`, for sorted collections only: it has no hash.
 * Keys are equal when it returns zero. Object keys are copied whole, unless `snapshot` does it.
 * @example Eq.ordering(new Intl.Collator('sv'))
 */
export function ordering<T>(
  compare: ((a: T, b: T) => number) | { compare(a: T, b: T): number },
  options: { readonly snapshot?: (key: T) => T } = {},
): Order<T> {
  checkOptions(options, ['snapshot'], 'Eq.ordering');
  const { snapshot } = options;
  if (snapshot !== undefined) checkFunction(snapshot, '"snapshot" in Eq.ordering');
  const comparator = comparatorOf(compare);
  checkFunction(comparator, 'The first argument of Eq.ordering');
  return publish(new OrderingRule(comparator as never, snapshot as never));
}

/** Whether a value is an `Intl.Collator`. It goes by the tag, as some engines have no `Intl`. */
export function isCollator(value: unknown): boolean {
  return isObject(value) && (value as Fields)[Symbol.toStringTag] === 'Intl.Collator';
}

function comparatorOf(source: unknown): unknown {
  const method = isObject(source) && typeof source !== 'function' && (source as Fields).compare;
  if (typeof method !== 'function') return source;
  // A collator's `compare` is bound already, and staying the same function keeps `Eq.same` true.
  return isCollator(source) ? method : method.bind(source);
}
