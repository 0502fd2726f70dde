import type { Keyed } from '../../collections/core/keyed.js';
import { describe } from '../../equiv/core/errors.js';
import type { Rule } from '../../equiv/core/rule.js';
import { tokenOf } from '../../equiv/structural/default.js';
import type { Change } from '../changes.js';
import { IncrementalStep, type Step } from '../step.js';
import type { OfEntry } from '../tokens.js';
import { groupAfresh, regroup, Several, type Grouping } from './grouping.js';

/** Places an entry under the key that `keyOf` gives. */
export function placeUnderOne(keyOf: OfEntry, rule: Rule): OfEntry {
  return (value, key) => tokenOf(rule, keyOf(value, key));
}

/** Places an entry under each of the keys that `keysOf` gives. */
export function placeUnderEach(keysOf: OfEntry, rule: Rule): OfEntry {
  return (value, key) => {
    const keys = keysOf(value, key) as Iterable<unknown>;
    // A string is iterable, but nobody means to index by its characters.
    if (typeof keys === 'string' || typeof keys?.[Symbol.iterator] !== 'function') {
      throw new TypeError(
        `The callback of indexBy must return a list of keys, but it returned ${describe(keys)}. ` +
          'Return [] for none, or use groupBy for one.',
      );
    }
    const tokens = [];
    for (const each of keys) tokens.push(tokenOf(rule, each));
    return new Several(tokens);
  };
}

/** The entries in groups. `empty` is the map of no groups, under their strategy. */
export class GroupBy extends IncrementalStep {
  private grouping: Grouping;

  constructor(
    input: Step,
    private readonly placeOf: OfEntry,
    private readonly empty: Keyed,
  ) {
    super(input);
    this.grouping = { groups: empty, places: empty };
  }

  protected compute(input: Keyed): void {
    this.grouping = groupAfresh(input, this.placeOf, this.grouping.groups);
    this.publish(this.grouping.groups);
  }

  protected update(changes: readonly Change[], input: Keyed): void {
    const { groups, places, changes: moved } = regroup(this.grouping, changes, input, this.placeOf);
    this.grouping = { groups, places };
    this.publish(groups, moved);
  }

  fork([input]: readonly Step[]): Step {
    return new GroupBy(input, this.placeOf, this.empty);
  }
}
