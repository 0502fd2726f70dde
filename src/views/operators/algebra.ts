// Union, intersection and difference, which pair the entries of two maps by key.

import { findToken, findValue, keyRuleOf } from '../../collections/core/entries.js';
import { keyAt } from '../../collections/core/key-at.js';
import {
  areAlike,
  build,
  combine,
  emptyLike,
  transformEntries,
  type Keyed,
} from '../../collections/core/keyed.js';
import { readCollection } from '../../collections/core/sources.js';
import { MISSING } from '../../contracts.js';
import { sameRule } from '../../equiv/core/rule.js';
import { keepable } from '../../equiv/core/token.js';
import { lastIfSame, Patch } from '../patch.js';
import { distinct } from '../per-key.js';
import { entryResults } from '../results.js';
import { BinaryStep, type Operand, type Step } from '../step.js';
import { lastIfEqual } from './map-values.js';

export type Resolve = (ours: unknown, theirs: unknown, key: unknown) => unknown;

function checkStrategies(input: Keyed, other: Keyed, operator: string): void {
  const [ours, theirs] = [keyRuleOf(input), keyRuleOf(other)];
  if (sameRule(ours, theirs)) return;
  throw new TypeError(
    `The two sides of ${operator} have different strategies, ${ours.name} and ${theirs.name}, ` +
      'so they disagree on which keys are equal. Make both collections with the same strategy.',
  );
}

/** A step whose entry for a key depends only on the entries that its two inputs have for it. */
abstract class KeyByKey extends BinaryStep {
  /** Writes the entry for a key, or takes it out. */
  protected abstract write(patch: Patch, token: unknown, input: Keyed, other: Keyed): void;

  protected update(ours: Operand, theirs: Operand): void {
    const patch = new Patch(this.output as Keyed);
    const changed = [...ours.changes, ...theirs.changes].map(({ token }) => token);
    for (const token of distinct(patch.origin, changed)) {
      this.write(patch, token, ours.entries, theirs.entries);
    }
    this.publish(patch.done(), patch.changes);
  }
}

/** The entries of both. A key in both keeps our spelling, with their value or that of `resolve`. */
export class Union extends KeyByKey {
  constructor(
    inputs: readonly Step[],
    private readonly resolve: Resolve | undefined,
  ) {
    super(inputs);
  }

  private valueOfBoth(input: Keyed, token: unknown, ours: unknown, theirs: unknown): unknown {
    const { resolve, output } = this;
    if (!resolve) return theirs;
    const fresh = resolve(ours, theirs, keyAt(input, token));
    return areAlike(input, output)
      ? lastIfEqual(output, token, fresh, entryResults)
      : keepable(fresh);
  }

  protected compute(input: Keyed, other: Keyed): void {
    checkStrategies(input, other, 'union');
    const alike = areAlike(input, other)
      ? other
      : build(emptyLike(input), readCollection(other, keyRuleOf(input), true));
    const resolve: Resolve | undefined =
      this.resolve && ((ours, theirs, token) => this.valueOfBoth(input, token, ours, theirs));
    const plan = { left: true, both: true, right: true, resolve };
    this.publish(lastIfSame(this.output, combine(input, alike, plan)));
  }

  protected write(patch: Patch, token: unknown, input: Keyed, other: Keyed): void {
    const ours = findValue(input, token);
    const theirs = findValue(other, token);
    if (ours === MISSING && theirs === MISSING) return patch.put(token, MISSING);
    if (ours === MISSING) return patch.put(findToken(other, token), theirs);
    const stored = findToken(input, token);
    patch.put(stored, theirs === MISSING ? ours : this.valueOfBoth(input, stored, ours, theirs));
  }

  fork(inputs: readonly Step[]): Step {
    return new Union(inputs, this.resolve);
  }
}

/** Our entries whose keys the other side has, or for a difference, lacks. */
export class Membership extends KeyByKey {
  constructor(
    inputs: readonly Step[],
    private readonly operator: 'intersection' | 'difference',
  ) {
    super(inputs);
  }

  private keeps(other: Keyed, token: unknown): boolean {
    const isInBoth = findValue(other, token) !== MISSING;
    return this.operator === 'intersection' ? isInBoth : !isInBoth;
  }

  protected compute(input: Keyed, other: Keyed): void {
    checkStrategies(input, other, this.operator);
    const kept = transformEntries(input, (token, value) =>
      this.keeps(other, token) ? value : MISSING,
    );
    this.publish(lastIfSame(this.output, kept));
  }

  protected write(patch: Patch, token: unknown, input: Keyed, other: Keyed): void {
    const stored = findToken(input, token);
    if (stored === MISSING || !this.keeps(other, token)) patch.put(token, MISSING);
    else patch.put(stored, findValue(input, token));
  }

  fork(inputs: readonly Step[]): Step {
    return new Membership(inputs, this.operator);
  }
}
