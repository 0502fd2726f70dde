import { cursorOf, keyRuleOf } from '../../collections/core/entries.js';
import { build, emptyLike, type Keyed } from '../../collections/core/keyed.js';
import type { Columns } from '../../collections/core/kind.js';
import { backFrom } from '../../collections/sorted/back-from.js';
import { isSorted } from '../../collections/plain-map.js';
import { MISSING } from '../../contracts.js';
import { describe } from '../../equiv/core/errors.js';
import { lastIfSame, Patch, type Change } from '../patch.js';
import { IncrementalStep, type Step } from '../step.js';

export function checkCount(count: number): number {
  if (count === Infinity || (Number.isInteger(count) && count >= 0)) return count;
  throw new TypeError(`take needs a whole number from 0 up, but got ${describe(count)}.`);
}

/** Makes a test of whether a token comes no later than the last of the first `count` in `sorted`. */
function isAmongFirst(sorted: Keyed, count: number): (token: unknown) => boolean {
  if (count === 0) return () => false;
  const rule = keyRuleOf(sorted);
  const last = backFrom(sorted, count);
  last.advance();
  return (token) => rule.compare(token, last.key) <= 0;
}

/** The first so many entries of a sorted or an ordered collection, in one of its class. */
export class Take extends IncrementalStep {
  constructor(
    input: Step,
    private readonly count: number,
  ) {
    super(input);
  }

  protected compute(input: Keyed): void {
    if (!isSorted(input) && !input.kind.orderCounts) {
      throw new TypeError(
        `take needs entries that have an order, but got ${describe(input)}. ` +
          'Call sortBy or sortByKey first.',
      );
    }
    const first: Columns = { tokens: [], values: [] };
    const cursor = cursorOf(input);
    while (first.tokens.length < this.count && cursor.advance()) {
      first.tokens.push(cursor.key);
      first.values.push(cursor.value);
    }
    this.publish(lastIfSame(this.output, build(emptyLike(input), first)));
  }

  protected update(changes: readonly Change[], input: Keyed): void {
    // Changes say nothing of how an ordered collection's entries have moved.
    if (input.kind.orderCounts) return this.compute(input);
    const last = this.output as Keyed;
    const count = Math.min(this.count, input.size);
    const wasIn = isAmongFirst(last, last.size);
    const isIn = isAmongFirst(input, count);
    const patch = new Patch(last);

    // Up to the nearer of the two ends, the changes apply. Beyond it, entries only leave or enter.
    for (const { token, after } of changes) {
      if (wasIn(token) && isIn(token)) patch.set(token, after);
    }
    for (const old = backFrom(last, last.size); old.advance() && !isIn(old.key);) {
      patch.replace(old.key, old.value, MISSING);
    }
    for (const next = backFrom(input, count); next.advance() && !wasIn(next.key);) {
      patch.replace(next.key, MISSING, next.value);
    }
    this.publish(patch.done(), patch.changes);
  }

  fork([input]: readonly Step[]): Step {
    return new Take(input, this.count);
  }
}
