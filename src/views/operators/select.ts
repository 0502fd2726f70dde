import { MISSING } from '../../contracts.js';
import type { Results } from '../results.js';
import { Step } from '../step.js';

/** A function of a step's whole output. A result that equals the last one stays the last one. */
export class Select extends Step {
  private last: unknown = MISSING;

  constructor(
    input: Step,
    private readonly callback: (output: unknown) => unknown,
    private readonly results: Results,
  ) {
    super([input]);
  }

  read(state: unknown): unknown {
    const { callback, last } = this;
    const input = this.inputs[0].read(state);
    if (Object.is(input, last)) return this.output;
    const fresh = callback(input);
    if (last === MISSING || !this.results.equals(this.output, fresh)) this.publish(fresh);
    this.last = input;
    return this.output;
  }

  fork([input]: readonly Step[]): Step {
    return new Select(input, this.callback, this.results);
  }
}
