// Where two versions of a map or a set differ, and the order of an ordered one.

import { findToken, findValue, keyRuleOf } from '../collections/core/entries.js';
import type { Keyed } from '../collections/core/keyed.js';
import type { PositionMethods } from '../collections/core/positions.js';
import { isIdentical, MISSING } from '../contracts.js';
import { revealUnchanged, Sealed } from '../equiv/core/token.js';
import { structuralRule } from '../equiv/structural/default.js';
import type { Pair } from './container.js';
import { countBelow } from './sequences.js';

/**
 * In the order of iteration, or `undefined` if there are more than `limit`. An ordered collection's
 * come in the order of `b`. Without `keys`, equal keys count as the same. Costs only what the two do not share.
 */
export function pairKeyed(
  a: Keyed,
  b: Keyed,
  { limit = Infinity, keys = true } = {},
): Pair[] | undefined {
  const rule = keyRuleOf(a);
  const isSet = a.shape === 'set';
  const pairs: Pair[] = [];

  function add(token: unknown, before: unknown, after: unknown, newKey?: unknown): boolean {
    const step = revealUnchanged(token, rule);
    if (isSet && before !== MISSING) before = step;
    if (isSet && after !== MISSING) after = newKey ?? step;
    return pairs.push({ step, before, after, newKey }) <= limit;
  }

  const isWhole = a.kind.pair(a, b, {
    left: (token, value) => add(token, value, MISSING),
    right: (token, value) => add(token, MISSING, value),
    both(token, before, other, after) {
      const mayDiffer = keys && (rule !== structuralRule || token instanceof Sealed);
      if (mayDiffer && !isIdentical(token, other)) {
        return add(token, before, after, revealUnchanged(other, rule));
      }
      return isIdentical(before, after) || add(token, before, after);
    },
  });
  if (!isWhole || !a.kind.orderCounts) return isWhole ? pairs : undefined;
  const indexes = new Map(pairs.map((pair) => [pair, indexIn(b, pair.step)]));
  return pairs.sort((first, second) => indexes.get(first)! - indexes.get(second)!);
}

export function indexIn(ordered: Keyed, key: unknown): number {
  return (ordered as Keyed & PositionMethods<unknown, unknown>).indexOf(key);
}

/** Whether `b` has the keys of both in the order of `a`, and its new keys last. */
export function keepsOrder(a: Keyed, b: Keyed): boolean {
  if (!a.kind.orderCounts) return true;
  const removed: number[] = [];
  /** The keys of both that lie outside what they share. No other can have moved. */
  const common: unknown[] = [];
  let firstAdded = b.size;
  a.kind.pair(a, b, {
    left: (token) => removed.push(indexIn(a, token)) > 0,
    right: (token) => (firstAdded = Math.min(firstAdded, indexIn(b, token))) >= 0,
    both: (token) => common.push(token) > 0,
  });
  removed.sort((first, second) => first - second);
  return (
    firstAdded === a.size - removed.length &&
    common.every((token) => {
      const index = indexIn(a, token);
      return index - countBelow(removed, index) === indexIn(b, token);
    })
  );
}

/** An ordered collection with its entries in the order of some keys or tokens. Costs O(n). */
export function withOrder(ordered: Keyed, keys: readonly unknown[]): Keyed {
  const tokens = keys.map((key) => findToken(ordered, key)).filter((token) => token !== MISSING);
  if (tokens.every((token, index) => indexIn(ordered, token) === index)) return ordered;
  const values = tokens.map((token) => findValue(ordered, token));
  return ordered.kind.build(ordered, { tokens, values });
}
