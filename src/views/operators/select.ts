import type { Results } from '../results.js';
import { Step } from '../step.js';

/** A function of some steps' whole outputs. A result that equals the last one stays the last one. */
export class Select extends Step {
  private last: readonly unknown[] | undefined = undefined;

  constructor(
    inputs: readonly Step[],
    private readonly callback: (...outputs: unknown[]) => unknown,
    private readonly results: Results,
  ) {
    super(inputs);
  }

  read(state: unknown): unknown {
    const { callback, last } = this;
    const outputs = this.inputs.map((input) => input.read(state));
    if (last?.every((output, i) => Object.is(output, outputs[i]))) return this.output;
    const fresh = callback(...outputs);
    if (!last || !this.results.equals(this.output, fresh)) this.publish(fresh);
    this.last = outputs;
    return this.output;
  }

  fork(inputs: readonly Step[]): Step {
    return new Select(inputs, this.callback, this.results);
  }
}
