import { keyAt } from '../../collections/core/key-at.js';
import type { Keyed } from '../../collections/core/keyed.js';
import { MISSING } from '../../contracts.js';
import { lastIfSame, Patch, type Change } from '../patch.js';
import { IncrementalStep, type Step } from '../step.js';
import { mapEntries, type OfEntry } from '../tokens.js';

/** The entries that pass a test. */
export class Filter extends IncrementalStep {
  constructor(
    input: Step,
    private readonly test: OfEntry,
  ) {
    super(input);
  }

  protected compute(input: Keyed): void {
    const { test } = this;
    const passed = mapEntries(input, (value, key) => (test(value, key) ? value : MISSING));
    this.publish(lastIfSame(this.output, passed));
  }

  protected update(changes: readonly Change[], input: Keyed): void {
    const { test } = this;
    const patch = new Patch(this.output as Keyed);
    for (const { token, after } of changes) {
      patch.set(token, after !== MISSING && test(after, keyAt(input, token)) ? after : MISSING);
    }
    this.publish(patch.done(), patch.changes);
  }

  fork([input]: readonly Step[]): Step {
    return new Filter(input, this.test);
  }
}
