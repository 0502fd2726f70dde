import type { Keyed } from '../../collections/core/keyed.js';
import type { Rule } from '../../equiv/core/rule.js';
import { tokenOf } from '../../equiv/structural/default.js';
import type { Change } from '../patch.js';
import { checkList } from '../checks.js';
import { IncrementalStep, type Step } from '../step.js';
import type { OfEntry } from '../tokens.js';
import { groupAfresh, regroup, Several } from './grouping.js';

/** Places an entry under the key that `keyOf` gives. */
export function placeUnderOne(keyOf: OfEntry, rule: Rule): OfEntry {
  return (value, key) => tokenOf(rule, keyOf(value, key));
}

/** Places an entry under each of the keys that `keysOf` gives. */
export function placeUnderEach(keysOf: OfEntry, rule: Rule): OfEntry {
  return (value, key) => {
    const keys = checkList(keysOf(value, key), 'indexBy', 'keys', 'use groupBy for one');
    const tokens = [];
    for (const each of keys) tokens.push(tokenOf(rule, each));
    return new Several(tokens);
  };
}

/** The entries in groups. `empty` is the map of no groups, under their strategy. */
export class GroupBy extends IncrementalStep {
  /** From each entry's key to its place. */
  private places: Keyed;

  constructor(
    input: Step,
    private readonly placeOf: OfEntry,
    private readonly empty: Keyed,
  ) {
    super(input);
    this.output = this.places = empty;
  }

  protected compute(input: Keyed): void {
    const { groups, places } = groupAfresh(input, this.placeOf, this.output as Keyed);
    this.publish(groups);
    this.places = places;
  }

  protected update(changes: readonly Change[], input: Keyed): void {
    const last = { groups: this.output as Keyed, places: this.places };
    const { groups, places, changes: moved } = regroup(last, changes, input, this.placeOf);
    this.publish(groups, moved);
    this.places = places;
  }

  fork([input]: readonly Step[]): Step {
    return new GroupBy(input, this.placeOf, this.empty);
  }
}
