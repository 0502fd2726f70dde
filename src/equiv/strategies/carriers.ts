// Values that carry their own meaning of "equal" into a structural key.

import { checkFunction } from '../core/errors.js';
import { ruleOf } from '../core/publish.js';
import type { Rule } from '../core/rule.js';
import type { Strategy } from '../core/types.js';
import { View, VIEW, type Form } from '../structural/kinds.js';

/** A value with the strategy that it is compared by. */
export interface Wrapped<out T> {
  readonly value: T;
}

export class Wrapper implements Wrapped<unknown> {
  readonly #form: WrapForm;

  constructor(
    readonly value: unknown,
    form: WrapForm,
  ) {
    this.#form = form;
    Object.freeze(this);
  }

  get rule(): Rule {
    return this.#form.inner;
  }

  [VIEW](): View {
    return new View(`wrap ${this.rule.signature}`, this.value, this.#form);
  }
}

class WrapForm implements Form {
  readonly frozen = true;

  constructor(readonly inner: Rule) {}

  rule(): Rule {
    return this.inner;
  }

  rebuild(value: unknown): Wrapper {
    return new Wrapper(value, this);
  }
}

/**
 * Wraps a value so that, inside a structural key, it is compared by `equiv`. Costs O(1).
 * @example map.get(['users', Eq.wrap('ANN', Eq.caseInsensitive)])
 */
export function wrap<T>(value: T, equiv: Strategy<NoInfer<T>>): Wrapped<T> {
  return new WrapForm(ruleOf(equiv, 'The second argument of Eq.wrap')).rebuild(value) as Wrapped<T>;
}

type Callable = (...args: unknown[]) => unknown;

class BindForm implements Form {
  readonly frozen = true;

  constructor(readonly fn: Callable) {}

  rule: Form['rule'] = argumentsRule;

  rebuild(args: readonly unknown[]): Callable {
    const { fn } = this;
    function bound(this: unknown, ...rest: unknown[]): unknown {
      return fn.call(this, ...args, ...rest);
    }
    const value = () => new View(fn, args, this);
    return Object.freeze(Object.defineProperty(bound, VIEW, { value }));
  }
}

const argumentsRule: Form['rule'] = (owner) => owner.list;

/**
 * A function that calls `fn` with `args` first, and is structurally equal to any other with the
 * same `fn` and equal `args`. Costs O(1).
 * @example listeners.delete(Eq.bind(notify, { userId: 7 }))
 */
export function bind<Bound extends unknown[], Rest extends unknown[], Result>(
  fn: (...args: [...Bound, ...Rest]) => Result,
  ...args: Bound
): (...rest: Rest) => Result {
  checkFunction(fn, 'The first argument of Eq.bind');
  return new BindForm(fn as Callable).rebuild(args) as (...rest: Rest) => Result;
}
