// How a sorted backend compares what it looks for with what it holds.

import { compareAtoms, isObject } from '../../equiv/core/atoms.js';
import type { Rule } from '../../equiv/core/rule.js';
import { FlatStructRule } from '../../equiv/strategies/flat-struct.js';
import { QuickStructural } from '../../equiv/structural/default.js';
import { GAVE_UP, isQuickRecord, quickCompare } from '../../equiv/structural/quick.js';
import { tokenFacts } from '../../equiv/structural/record.js';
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
    if (key === token) return 0;
    const order = quickCompare(key, token, tokenFacts.anyHasSymbols ? 2 : this.probes);
    return order === GAVE_UP ? this.rule.compare(key, token) : order;
  }
}

/** The order between a stored token and a probe, or with `keyIsToken` another token. */
export function searchOrder(rule: Rule, keyIsToken: boolean): Ordering {
  return rule instanceof QuickStructural ? new StructuralOrder(rule, keyIsToken ? 0 : 1) : rule;
}

/** Hashing refuses a probe that cannot be a key, where a comparison might stop short of it. */
export function checkProbe(rule: Rule, probe: unknown): void {
  if (!mayBeRefused(probe) || rule instanceof FlatStructRule) return;
  if (!(rule instanceof QuickStructural) || !isFlatRecord(probe)) rule.hash(probe);
}

function mayBeRefused(value: unknown): boolean {
  return isObject(value) || typeof value === 'symbol';
}

function isFlatRecord(key: unknown): boolean {
  if (!isQuickRecord(key)) return false;
  for (const name in key) if (mayBeRefused(key[name])) return false;
  return true;
}
