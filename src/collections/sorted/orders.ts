// How a sorted backend compares what it looks for with what it holds.

import { compareAtoms, isObject } from '../../equiv/core/atoms.js';
import type { Rule } from '../../equiv/core/rule.js';
import { shaped } from '../../equiv/shapes.js';
import { QuickStructural, structuralRule } from '../../equiv/structural/default.js';
import { GAVE_UP } from '../../equiv/structural/quick.js';
import { Reading } from '../../equiv/structural/reading.js';
import { tokensMayHaveSymbols } from '../../equiv/structural/record.js';
import type { Ordering } from '../../contracts.js';

/** `rule.compare` for a key and a token, which spares asking tokens for their symbols. */
class StructuralOrder implements Ordering {
  /** `probes` is how many of the two sides are no tokens, and so might have symbol keys. */
  constructor(
    private readonly rule: QuickStructural,
    private readonly probes: number,
  ) {}

  compare(key: unknown, token: unknown): number {
    if (!isObject(key) || !isObject(token)) return compareAtoms(key, token);
    if (!(key instanceof Reading)) return this.compareObjects(key, token, this.probes);
    // A search compares only where sketches tie, which is mostly with the key's equal.
    return key.matches(token) ? 0 : this.compareObjects(key.data(), token, 0);
  }

  private compareObjects(key: object, token: object, probes: number): number {
    if (key === token) return 0;
    const order = structuralRule.quickCompare(key, token, tokensMayHaveSymbols() ? 2 : probes);
    return order === GAVE_UP ? this.rule.compare(key, token) : order;
  }
}

/** The order between a stored token and a probe, or with `keyIsToken` another token. */
export function searchOrder(rule: Rule, keyIsToken: boolean): Ordering {
  return rule instanceof QuickStructural ? new StructuralOrder(rule, keyIsToken ? 0 : 1) : rule;
}

/** What to search for. Hashing refuses a key that cannot be one, where a comparison might stop short. */
export function checkedProbe(rule: Rule, key: unknown): unknown {
  const reading = isObject(key) && rule instanceof QuickStructural && rule.prepare(key);
  if (reading) return reading;
  if (isObject(key) || typeof key === 'symbol') rule.hash(key);
  return key;
}

/** Whether a rule's hash takes any value at all, so that its probes need no check. */
export function refusesNoProbe(given: Rule): boolean {
  const rule = shaped(given);
  if (rule.shape === 'reverse' || rule.shape === 'nullable') return refusesNoProbe(rule.inner);
  if (rule.shape === 'struct') return rule.rules.every(refusesNoProbe);
  return rule.shape === 'tuple' ? rule.items.every(refusesNoProbe) : rule.shape === 'primitive';
}
