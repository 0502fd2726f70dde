// Inside an asymmetric matcher a runner compares by its own rules, which pass some unequal values.
// This tester only ever says no, so whatever the runner would refuse stays refused.

import { isObject } from '../../equiv/core/atoms.js';
import type { Fields } from '../../equiv/core/fields.js';
import { PairMap } from '../../equiv/core/pair-map.js';
import { equals, structuralRule } from '../../equiv/structural/default.js';
import { ARRAY, key, kindOf, PLAIN } from '../../equiv/structural/kinds.js';
import { pairOff } from '../pairing/pair-off.js';
import type { Question } from './requests.js';

type Equals = (a: unknown, b: unknown) => boolean;

/** A tester for one call of a matcher, as it remembers its answers. */
export function createStrictTester() {
  // The runner goes on into a pair that passes here, and would double the work at each level.
  const verdicts = new PairMap<boolean>();
  return function strictTester(
    this: { equals(a: unknown, b: unknown, testers?: unknown[]): boolean },
    a: unknown,
    b: unknown,
    testers?: unknown[],
  ): false | undefined {
    if (!isObject(a) || !isObject(b) || a === b) return undefined;
    const kind = kindOf(a);
    if (kind === ARRAY || kind === PLAIN) return undefined;
    if (verdicts.get(structuralRule, a, b) === undefined) {
      // Assumed first, which ends a cycle: a runner forgets its own pairs on each call of `equals`.
      verdicts.set(structuralRule, a, b, true);
      const verdict = mayBeEqual(a, b, (x, y) => this.equals(x, y, testers));
      verdicts.set(structuralRule, a, b, verdict);
    }
    return verdicts.get(structuralRule, a, b) ? undefined : false;
  };
}

function mayBeEqual(a: object, b: object, areEqual: Equals): boolean {
  const kind = kindOf(a);
  if (!kind) return instancesMayBeEqual(a as Fields, b as Fields, areEqual);
  if (kind.name !== kindOf(b)?.name) return true;
  // A runner may not look at the contents of other built-ins, such as two `ArrayBuffer`s.
  if (kind.name !== 'Map' && kind.name !== 'Set') return equals(a, b);
  const entries = (container: object) =>
    Array.from(container as Iterable<unknown>, (entry) => [entry]);
  return pairOneToOne(entries(a), entries(b), areEqual);
}

/** A runner sees no private fields, but a class may say what they hold. */
function instancesMayBeEqual(a: Fields, b: Fields, areEqual: Equals): boolean {
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return true;
  const method = key in a ? key : Object.keys(a).length === 0 && 'toJSON' in a && 'toJSON';
  if (!method || typeof a[method] !== 'function') return true;
  const read = (instance: Fields) => (instance[method] as () => unknown).call(instance);
  return areEqual(read(a), read(b));
}

/**
 * A runner lets several members match one. Each member comes in an array, because `pairOff` trusts
 * the hash of a primitive, and a registered tester may find two different numbers equal.
 */
function pairOneToOne(a: unknown[][], b: unknown[][], areEqual: Equals): boolean {
  if (a.length !== b.length) return false;
  const pairing = pairOff(structuralRule, a, b, { isLoose: () => true });
  let step = pairing.next(false);
  while (!step.done) {
    const { actual, expected } = step.value as Question;
    step = pairing.next(areEqual(actual, expected));
  }
  return !step.value.ofActual.includes(-1);
}
