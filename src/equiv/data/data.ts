import { compareAtoms, hashAtom, isObject, sameAtom } from '../core/atoms.js';
import { Comparison } from '../core/comparison.js';
import { Descent } from '../core/descent.js';
import { KeyError } from '../core/errors.js';
import { publish } from '../core/publish.js';
import type { OrderedEquiv } from '../core/types.js';
import { QuickStructural, structuralRule } from '../structural/default.js';
import { ARRAY, DATE, viewOf, type View } from '../structural/kinds.js';
import { GAVE_UP, MAX_PARTS, quickEquals } from '../structural/quick.js';
import { Reading, readingOf } from '../structural/reading.js';
import { checkNoNamedField, checkPrimitive, identityOnly, mayBeRefused } from './refusals.js';
import { viewOfValueObject } from './value-objects.js';

/**
 * The default rule with more views, and an error where that would go by identity. It takes the same
 * fast paths, for what it has checked. `matches` and `sameToken` need no check, as a probe has been hashed by then.
 */
class DataRule extends QuickStructural {
  /** Each level of a key comes through here. */
  override read(key: object, room: number): Reading | undefined {
    // The default rule's method, so as to share its generated code.
    const reading = structuralRule.read.call(this, key, room);
    return reading && mayBeRefused(key, reading.notes) ? undefined : reading;
  }

  /** Whether both are sure to hold nothing to refuse, which a fast path for a pair does not look for. */
  #arePlain(a: object, b: object): boolean {
    return !!this.read(a, MAX_PARTS) && !!this.read(b, MAX_PARTS);
  }

  override view(value: unknown): View | undefined {
    if (!isObject(value)) return void checkPrimitive(value);
    const view = viewOf(value) ?? viewOfValueObject(value);
    if (!view) throw identityOnly(value);
    const mayHaveNames = view !== value && (view.form === ARRAY || view.form === DATE);
    if (mayHaveNames) checkNoNamedField(value);
    return view;
  }

  override equals(a: unknown, b: unknown, walk?: Comparison): boolean {
    if (!isObject(a) || !isObject(b)) return sameAtom(a, b);
    if (a === b) return true;
    const known = walk?.verdict(this, a, b);
    if (known !== undefined) return known;
    const equal = quickEquals(a, b, 2);
    if (equal === false || (equal === true && this.#arePlain(a, b))) return equal;
    try {
      return walk ? walk.visit(this, a, b) : Comparison.run(this, a, b);
    } catch (error) {
      throw walk ? error : this.#locate(error, a, b);
    }
  }

  override hash(value: unknown, walk?: Descent): number {
    if (!isObject(value)) return hashAtom(checkPrimitive(value));
    const reading = walk ? undefined : readingOf(this, value);
    return reading ? reading.hash() : (walk ?? new Descent()).visit(this, this.hashInside, value);
  }

  override compare(a: unknown, b: unknown, walk?: Descent): number {
    if (a instanceof Reading) a = a.data();
    if (!isObject(a) || !isObject(b)) return compareAtoms(checkPrimitive(a), checkPrimitive(b));
    if (a === b) return 0;
    const order = !walk && this.#arePlain(a, b) ? structuralRule.quickCompare(a, b, 2) : GAVE_UP;
    if (order !== GAVE_UP) return order;
    try {
      return (walk ?? new Descent()).visit(this, this.compareInside, a, b);
    } catch (error) {
      throw walk ? error : this.#locate(error, a, b);
    }
  }

  override snapshot(value: unknown, walk?: Descent): unknown {
    return isObject(value) ? super.snapshot(value, walk) : checkPrimitive(value);
  }

  /** A comparison keeps no path, so this meets its fault again in a hash, which does. */
  #locate(error: unknown, a: object, b: object): unknown {
    if (!(error instanceof KeyError)) return error;
    for (const side of [a, b]) {
      try {
        this.hash(side);
      } catch (located) {
        if (located instanceof KeyError && located.problem === error.problem) return located;
      }
    }
    return error;
  }
}

/**
 * `Eq.structural` for a program's real data, where nothing goes by identity. An instance with
 * `toJSON()` goes by its class and that result, and `Headers` and Immutable.js's collections by their
 * entries. What it cannot compare by value is a `KeyError`. Costs O(size of the value).
 * @example memoize(quote, { equiv: Eq.data })({ price: new Decimal('9.99'), day: dayjs() })
 */
export const data: OrderedEquiv<unknown> = /* @__PURE__ */ publish(
  /* @__PURE__ */ new DataRule('data'),
);
