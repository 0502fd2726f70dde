import { findToken, keyRuleOf } from '../../collections/core/entries.js';
import { keyAt } from '../../collections/core/key-at.js';
import { areAlike, build, type Keyed } from '../../collections/core/keyed.js';
import type { Columns } from '../../collections/core/kind.js';
import { duplicateKey } from '../../collections/core/sources.js';
import { SortedMap } from '../../collections/sorted/sorted-map.js';
import { MISSING } from '../../contracts.js';
import { publish } from '../../equiv/core/publish.js';
import { sameRule, type Rule } from '../../equiv/core/rule.js';
import { reveal } from '../../equiv/core/token.js';
import { structuralRule, tokenOf } from '../../equiv/structural/default.js';
import { lastIfSame, Patch, type Change } from '../patch.js';
import { IncrementalStep, type Step } from '../step.js';
import { eachEntry } from '../tokens.js';
import { lastTokenIfEqual } from './map-values.js';
import { orderOrDefault, refuseIdentity } from './ordering.js';

const collision = (token: unknown) =>
  duplicateKey(token, 'Give sortByKey an order that tells them apart, or use sortBy.');

/** The same entries in a `SortedMap`, under `order` or else under the input's own strategy. */
export class SortByKey extends IncrementalStep {
  constructor(
    input: Step,
    private readonly order: Rule | undefined,
  ) {
    super(input);
  }

  /** The token under the result's rule for one of the input's. */
  private tokenIn(sorted: Keyed, input: Keyed, token: unknown): unknown {
    const rule = keyRuleOf(sorted);
    if (!this.order && rule === structuralRule) refuseIdentity(reveal(token), 'sortByKey');
    if (sameRule(rule, keyRuleOf(input))) return token;
    return lastTokenIfEqual(sorted, tokenOf(rule, keyAt(input, token)));
  }

  protected compute(input: Keyed): void {
    const order = this.order ?? orderOrDefault(publish(keyRuleOf(input)), 'sortByKey');
    const empty: Keyed = SortedMap.empty(publish(order));
    const last = areAlike(empty, this.output) ? this.output : empty;
    const all: Columns = { tokens: [], values: [] };
    eachEntry(input, (token, value) => {
      all.tokens.push(this.tokenIn(last, input, token));
      all.values.push(value);
    });
    const sorted = build(empty, all, (_, __, token) => {
      throw collision(token);
    });
    this.publish(lastIfSame(this.output, sorted));
  }

  protected update(changes: readonly Change[], input: Keyed): void {
    const patch = new Patch(this.output as Keyed);
    const { origin } = patch;
    // Removals first, since under this order a key that comes may be equal to one that goes.
    for (const { token, after } of changes) {
      if (after === MISSING) patch.put(this.tokenIn(origin, input, token), MISSING);
    }
    for (const { token, before, after } of changes) {
      if (after === MISSING) continue;
      const own = this.tokenIn(origin, input, token);
      if (before !== MISSING) patch.set(findToken(origin, own), after);
      else if (patch.get(own) === MISSING) patch.replace(own, MISSING, after);
      else throw collision(own);
    }
    this.publish(patch.done(), patch.changes);
  }

  fork([input]: readonly Step[]): Step {
    return new SortByKey(input, this.order);
  }
}
