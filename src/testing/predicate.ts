import { describe } from '../equiv/core/errors.js';
import { Rule, type RuleShape } from '../equiv/core/rule.js';

/** A mistake in a test. It is thrown and not reported, or a test for a difference would pass on it. */
export class Misuse extends TypeError {}

/** A predicate in the place of a rule. Its hash tells nothing apart, and so is never wrong. */
export class PredicateRule extends Rule {
  constructor(
    readonly label: string,
    readonly predicate: (actual: unknown, expected: unknown) => unknown,
  ) {
    super('predicate');
  }

  override get shape(): RuleShape {
    return 'opaque';
  }

  override get name(): string {
    return this.label;
  }

  equals(actual: unknown, expected: unknown): boolean {
    const { predicate } = this;
    const verdict = predicate(actual, expected);
    if (typeof verdict === 'boolean') return verdict;
    const subject = this.label === this.kind ? 'A predicate' : `The predicate ${this.label}`;
    throw new Misuse(`${subject} returned ${describe(verdict)}. It must return a boolean.`);
  }

  override lacks = (): boolean => true;
  hash = (): number => 0;
  compare = (): number => 0;
  snapshot = (value: unknown): unknown => value;
}
