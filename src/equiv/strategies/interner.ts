import { isObject } from '../core/atoms.js';
import { describe, KeyError } from '../core/errors.js';
import { requireGlobals } from '../core/platform.js';
import { hashedRuleOf } from '../core/publish.js';
import type { Rule } from '../core/rule.js';
import { Sealed } from '../core/token.js';
import type { DeepReadonly, Equiv } from '../core/types.js';
import { structural } from './primitives.js';

/** Gives one frozen object for all equal values. */
export interface Interner<T> {
  <U extends T>(value: U): DeepReadonly<U>;
  /** How many objects it knows. One that nobody holds leaves some time after it is collected. */
  readonly size: number;
}

/** A canonical object, held weakly. */
interface Slot {
  readonly ref: WeakRef<object>;
  readonly hash: number;
}

/** The canonical objects by hash. Those with one hash are kept sorted, if the rule has an order. */
class Table {
  readonly #buckets = new Map<number, Slot[]>();
  readonly #registry = new FinalizationRegistry<Slot>((slot) => this.#forget(slot));
  size = 0;

  constructor(readonly rule: Rule) {}

  /** The canonical object equal to `value`, or else the index in its bucket where one belongs. */
  find(value: object, hash: number): object | number {
    const { rule } = this;
    const slots = this.#buckets.get(hash) ?? [];
    let low = 0;
    let high = slots.length;
    while (low < high) {
      const middle = rule.ordered ? (low + high) >> 1 : low;
      const known = slots[middle].ref.deref();
      if (!known) {
        slots.splice(middle, 1);
        this.size--;
        high--;
      } else if (rule.matches(value, known)) return known;
      else if (rule.ordered && rule.compare(value, known) < 0) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** The canonical object for a token, which is the token itself if it is the first of its kind. */
  admit(token: object): object {
    const hash = this.rule.hash(token);
    const found = this.find(token, hash);
    if (typeof found !== 'number') return found;
    const slot = { ref: new WeakRef(token), hash };
    if (this.#buckets.has(hash)) this.#buckets.get(hash)!.splice(found, 0, slot);
    else this.#buckets.set(hash, [slot]);
    this.#registry.register(token, slot);
    this.size++;
    return token;
  }

  #forget(slot: Slot): void {
    const slots = this.#buckets.get(slot.hash) ?? [];
    const index = slots.indexOf(slot);
    if (index >= 0) this.size -= slots.splice(index, 1).length;
    if (slots.length === 0) this.#buckets.delete(slot.hash);
  }
}

/**
 * Makes a function that returns one frozen copy for all equal objects, so that `===`, the native
 * `Map` and React's dependency arrays work by value. Copies that nobody holds are collected.
 * Primitives come back as they are. A call costs a hash and a comparison.
 * @example
 * const intern = Eq.interner();
 * intern({ x: 1 }) === intern({ x: 1 });
 */
export function interner<T = unknown>(equiv: Equiv<T> = structural): Interner<T> {
  requireGlobals('Eq.interner', ['WeakRef', 'FinalizationRegistry']);
  const rule = hashedRuleOf(equiv);
  const table = new Table(rule);
  function intern(value: unknown): unknown {
    const found = isObject(value) && table.find(value, rule.hash(value));
    if (isObject(found)) return found;
    const token = rule.snapshot(value);
    if (!isObject(value)) return value;
    if (isObject(token) && !(token instanceof Sealed) && Object.isFrozen(token)) {
      return table.admit(token);
    }
    throw new KeyError(
      `is ${describe(value)} that cannot be interned under ${rule.name}, because freezing would ` +
        'not keep it from changing. Intern plain data: say, a time in place of a Date.',
    );
  }
  return Object.defineProperty(intern, 'size', { get: () => table.size }) as Interner<T>;
}
