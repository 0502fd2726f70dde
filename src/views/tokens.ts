// Steps work on tokens, so that no key is copied twice. Only callbacks see keys.

import { everyEntry, keyRuleOf } from '../collections/core/entries.js';
import { keyAt } from '../collections/core/key-at.js';
import { transformEntries, type Keyed } from '../collections/core/keyed.js';
import { ValueMap } from '../collections/hashed/value-map.js';
import { SortedMap } from '../collections/sorted/sorted-map.js';
import { isIdentical, MISSING } from '../contracts.js';
import { isObject } from '../equiv/core/atoms.js';
import { KeyError } from '../equiv/core/errors.js';
import { publish } from '../equiv/core/publish.js';
import type { Rule } from '../equiv/core/rule.js';
import { reveal } from '../equiv/core/token.js';
import { equals, structuralRule, tokenOf } from '../equiv/structural/default.js';

/** A caller's function of an entry. */
export type OfEntry<R = unknown> = (value: unknown, key: unknown) => R;

/** Visits every token and value, in order. */
export function eachEntry(map: Keyed, visit: (token: unknown, value: unknown) => unknown): void {
  everyEntry(map, (token, value) => {
    visit(token, value);
    return true;
  });
}

/** The map with the values that `f` gives, less those that are `MISSING`. It hashes nothing. */
export function mapEntries(
  map: Keyed,
  f: (value: unknown, key: unknown, token: unknown) => unknown,
): Keyed {
  return transformEntries(map, (token, value) => f(value, keyAt(map, token), token));
}

/** Whether two tokens are equal, and their keys also agree in what the rule leaves out. */
export function sameSpelling(rule: Rule, a: unknown, b: unknown): boolean {
  if (isIdentical(a, b)) return true;
  if (!isObject(a) || !isObject(b) || !rule.sameToken(a, b)) return false;
  return rule === structuralRule || equals(reveal(a), reveal(b));
}

/** An empty map for lookups under a rule: a hashed one, unless the rule has only an order. */
export function emptyIndex(rule: Rule): Keyed {
  return rule.lacks('hash', new Set())
    ? SortedMap.empty(publish(rule))
    : ValueMap.empty(publish(rule));
}

/** The token for a key to look for, or `MISSING` for one that the map's strategy can never hold. */
export function tokenToFind(map: Keyed, key: unknown): unknown {
  try {
    return tokenOf(keyRuleOf(map), key);
  } catch (error) {
    // A lookup misses a key of the wrong type, and throws for one that is at fault, as by a cycle.
    if (error instanceof KeyError && !map.has(key)) return MISSING;
    throw error;
  }
}
