import type { Keyed } from '../../collections/core/keyed.js';
import { MISSING } from '../../contracts.js';
import { describe } from '../../equiv/core/errors.js';
import type { Change } from '../patch.js';
import { IncrementalStep, type Step } from '../step.js';
import { eachEntry, type OfEntry } from '../tokens.js';
import { ExactSum } from './exact-sum.js';

/** `termOf`, refusing any result that is no number. */
export function checkedTerms(termOf: OfEntry): OfEntry<number> {
  return (value, key) => {
    const term = termOf(value, key);
    if (typeof term === 'number') return term;
    throw new TypeError(
      `The callback of sum must return a number, but for the key ${describe(key)} it returned ` +
        `${describe(term)}. Return 0 to leave an entry out, or use aggregate for other types.`,
    );
  };
}

/** The sum of a map's values, which are numbers. */
export class Sum extends IncrementalStep {
  private sum: ExactSum | undefined = undefined;

  protected compute(terms: Keyed): void {
    const sum = (this.sum = new ExactSum());
    eachEntry(terms, (_, term) => sum.add(term as number, 1));
    this.publish(sum.value);
  }

  protected update(changes: readonly Change[]): void {
    const sum = this.sum!;
    for (const { before, after } of changes) {
      if (before !== MISSING) sum.add(before as number, -1);
      if (after !== MISSING) sum.add(after as number, 1);
    }
    this.publish(sum.value);
  }

  fork([input]: readonly Step[]): Step {
    return new Sum(input);
  }
}
