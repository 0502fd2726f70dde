import type { Keyed } from '../../collections/core/keyed.js';
import type { ValueMap } from '../../collections/hashed/value-map.js';
import { MISSING } from '../../contracts.js';
import { lastIfSame, Patch, type Change } from '../patch.js';
import { IncrementalStep, type Step } from '../step.js';

/** The keys, as a set. */
export class Keys extends IncrementalStep {
  protected compute(input: Keyed): void {
    this.publish(lastIfSame(this.output, (input as ValueMap<unknown, unknown>).keySet()));
  }

  protected update(changes: readonly Change[]): void {
    const patch = new Patch(this.output as Keyed);
    for (const { token, before, after } of changes) {
      patch.replace(token, asMember(before), asMember(after));
    }
    this.publish(patch.done(), patch.changes);
  }

  fork([input]: readonly Step[]): Step {
    return new Keys(input);
  }
}

/** A set's values are all `undefined`. */
function asMember(value: unknown): unknown {
  return value === MISSING ? MISSING : undefined;
}
