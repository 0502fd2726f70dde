import { findToken, findValue } from '../../collections/core/entries.js';
import { keyAt } from '../../collections/core/key-at.js';
import { areAlike, type Keyed } from '../../collections/core/keyed.js';
import { MISSING } from '../../contracts.js';
import { isObject } from '../../equiv/core/atoms.js';
import { keepable, reveal } from '../../equiv/core/token.js';
import { lastIfSame, Patch, type Change } from '../patch.js';
import { entryResults, type Results } from '../results.js';
import { IncrementalStep, type Step } from '../step.js';
import { mapEntries, type OfEntry } from '../tokens.js';

/** A callback's result, or else the value that `last` has for this key, if the two are equal. */
export function lastIfEqual(last: Keyed, token: unknown, fresh: unknown, values: Results): unknown {
  const old = findValue(last, token);
  return old !== MISSING && values.equals(old, fresh) ? old : keepable(fresh);
}

/** A new token, or else the one that `last` has stored, if no callback could tell their keys apart. */
export function lastTokenIfEqual(last: Keyed, token: unknown): unknown {
  const stored = isObject(token) ? findToken(last, token) : MISSING;
  return stored !== MISSING && entryResults.equals(reveal(stored), reveal(token)) ? stored : token;
}

/** The map of what `f` gives for each entry, with the values of `last` where they are equal. */
export function mapAfresh(
  input: Keyed,
  f: (value: unknown, key: unknown, token: unknown) => unknown,
  last: unknown,
  values: Results | undefined,
): Keyed {
  const mapped = mapEntries(
    input,
    values && areAlike(input, last)
      ? (value, key, token) => lastIfEqual(last, token, f(value, key, token), values)
      : (value, key, token) => keepable(f(value, key, token)),
  );
  return lastIfSame(last, mapped);
}

/** The same keys with new values. A value that `values` finds equal to the last stays the last. */
export class MapValues extends IncrementalStep {
  constructor(
    input: Step,
    private readonly callback: OfEntry,
    private readonly values?: Results,
  ) {
    super(input);
  }

  protected compute(input: Keyed): void {
    const { callback } = this;
    this.publish(mapAfresh(input, (value, key) => callback(value, key), this.output, this.values));
  }

  protected update(changes: readonly Change[], input: Keyed): void {
    const { callback, values } = this;
    const patch = new Patch(this.output as Keyed);
    for (const { token, after } of changes) {
      if (after === MISSING) {
        patch.set(token, MISSING);
      } else {
        const fresh = callback(after, keyAt(input, token));
        patch.set(token, values ? lastIfEqual(patch.origin, token, fresh, values) : fresh);
      }
    }
    this.publish(patch.done(), patch.changes);
  }

  // An unchanged entry keeps its value, even one that a second call would give no equal of.
  protected override startsOver(changed: number, unchanged: number): boolean {
    return this.values ? unchanged === 0 : super.startsOver(changed, unchanged);
  }

  fork([input]: readonly Step[]): Step {
    return new MapValues(input, this.callback, this.values);
  }
}
