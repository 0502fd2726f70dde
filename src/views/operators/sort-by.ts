import { findValue, keyRuleOf } from '../../collections/core/entries.js';
import { keyAt } from '../../collections/core/key-at.js';
import { areAlike, build, type Keyed } from '../../collections/core/keyed.js';
import { isIdentical, MISSING } from '../../contracts.js';
import type { Rule } from '../../equiv/core/rule.js';
import { unseal } from '../../equiv/core/token.js';
import { tokenOf } from '../../equiv/structural/default.js';
import { lastIfSame, Patch, type Change } from '../patch.js';
import { IncrementalStep, type Step } from '../step.js';
import { mapEntries, sameSpelling, type OfEntry } from '../tokens.js';
import { pairToken, sortedByPairs } from './pairs.js';

/** The entries in the order of a sort key, each under the pair of that and its own key. */
export class SortBy extends IncrementalStep {
  /** From each entry's key to its pair. */
  private pairs: Keyed | undefined = undefined;

  constructor(
    input: Step,
    private readonly sortKeyOf: OfEntry,
    private readonly order: Rule,
  ) {
    super(input);
  }

  /** The token of an entry's pair, which is `last` if the entry stays where it is. */
  private pairOf(value: unknown, key: unknown, token: unknown, last: unknown): unknown {
    const { sortKeyOf, order } = this;
    const sortToken = tokenOf(order, sortKeyOf(value, key));
    if (last !== MISSING) {
      const parts = unseal(last) as readonly unknown[];
      if (isIdentical(parts[1], token) && sameSpelling(order, parts[0], sortToken)) return last;
    }
    return pairToken(sortToken, token);
  }

  protected compute(input: Keyed): void {
    const last = areAlike(input, this.pairs) ? this.pairs : undefined;
    const tokens = new Array<unknown>(input.size);
    const values = new Array<unknown>(input.size);
    let count = 0;
    const pairs = mapEntries(input, (value, key, token) => {
      const pair = this.pairOf(value, key, token, last ? findValue(last, token) : MISSING);
      values[count] = value;
      return (tokens[count++] = pair);
    });
    const sorted = build(sortedByPairs(this.order, keyRuleOf(input)), { tokens, values });
    this.publish(lastIfSame(this.output, sorted));
    this.pairs = pairs;
  }

  protected update(changes: readonly Change[], input: Keyed): void {
    const pairs = new Patch(this.pairs!);
    const sorted = new Patch(this.output as Keyed);
    for (const { token, before, after } of changes) {
      const from = pairs.get(token);
      const to = after === MISSING ? MISSING : this.pairOf(after, keyAt(input, token), token, from);
      if (from === to) {
        sorted.replace(to, before, after);
        continue;
      }
      if (from !== MISSING) sorted.replace(from, before, MISSING);
      if (to !== MISSING) sorted.replace(to, MISSING, after);
      pairs.replace(token, from, to);
    }
    this.publish(sorted.done(), sorted.changes);
    this.pairs = pairs.done();
  }

  // An entry that moves copies two paths of the tree, which costs what several do in a bulk sort.
  protected override startsOver(changed: number, unchanged: number): boolean {
    return changed * 3 > unchanged;
  }

  fork([input]: readonly Step[]): Step {
    return new SortBy(input, this.sortKeyOf, this.order);
  }
}
