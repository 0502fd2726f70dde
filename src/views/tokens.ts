// Steps work on tokens, so that no key is copied twice. Only callbacks see keys.

import { transformEntries, type Keyed } from '../collections/core/keyed.js';
import { ValueMap } from '../collections/hashed/value-map.js';
import { SortedMap } from '../collections/sorted/sorted-map.js';
import { isIdentical, MISSING } from '../contracts.js';
import { isObject } from '../equiv/core/atoms.js';
import { KeyError } from '../equiv/core/errors.js';
import { publish } from '../equiv/core/publish.js';
import type { Rule } from '../equiv/core/rule.js';
import { reveal, revealUnchanged } from '../equiv/core/token.js';
import { equals, structuralRule, tokenOf } from '../equiv/structural/default.js';

/** A caller's function of an entry. */
export type OfEntry<R = unknown> = (value: unknown, key: unknown) => R;

/** The value for a token, or `MISSING`. */
export function valueAt({ backend, root }: Keyed, token: unknown): unknown {
  return backend.find(root, token, false);
}

/** The stored token that equals this one, or `MISSING`. */
export function storedToken({ backend, root }: Keyed, token: unknown): unknown {
  return backend.find(root, token, true);
}

/** The key to hand to a callback. */
export function keyAt({ backend }: Keyed, token: unknown): unknown {
  return backend.tokensAreKeys ? token : revealUnchanged(token, backend.rule);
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
    return tokenOf(map.backend.rule, key);
  } catch (error) {
    // A lookup misses a key of the wrong type, and throws for one that is at fault, as by a cycle.
    if (error instanceof KeyError && !map.has(key)) return MISSING;
    throw error;
  }
}
