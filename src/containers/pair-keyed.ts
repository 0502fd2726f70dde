// The writes that turn one version of a map or a set into another.

import type { Keyed } from '../collections/core/keyed.js';
import type { PositionMethods } from '../collections/core/positions.js';
import { isIdentical, MISSING } from '../contracts.js';
import { reveal, revealUnchanged } from '../equiv/core/token.js';
import { equals, structuralRule } from '../equiv/structural/default.js';
import type { Pair } from './container.js';

export interface PairOptions {
  /** Whether a key is replaced by one that is equal under the strategy, but not structurally. */
  readonly spellings?: boolean;
  /** The number of writes beyond which to give up. */
  readonly limit?: number;
}

/**
 * Removals, then changes, then additions, or `undefined` where writing them would leave an ordered
 * collection in another order than `b`. Costs only what the two do not share.
 */
export function pairKeyed(a: Keyed, b: Keyed, options: PairOptions = {}): Pair[] | undefined {
  const { rule } = a.backend;
  const { orderCounts } = a.kind;
  const isSet = a.shape === 'set';
  const checksSpelling = options.spellings && rule !== structuralRule;
  const [removed, changed, added]: Pair[][] = [[], [], []];
  /** The keys of both that lie outside what they share. No other can have moved. */
  const common: unknown[] = [];
  let room = options.limit ?? Infinity;

  function left(token: unknown, value: unknown): boolean {
    const step = revealUnchanged(token, rule);
    removed.push({ step, before: isSet ? step : value, after: MISSING });
    return room-- > 0;
  }

  function right(token: unknown, value: unknown): boolean {
    const step = revealUnchanged(token, rule);
    added.push({ step, before: MISSING, after: isSet ? step : value });
    return room-- > 0;
  }

  function both(token: unknown, before: unknown, otherToken: unknown, after: unknown): boolean {
    if (checksSpelling && !equals(reveal(token), reveal(otherToken))) {
      return left(token, before) && right(otherToken, after);
    }
    if (orderCounts) common.push(token);
    if (isIdentical(before, after)) return true;
    changed.push({ step: revealUnchanged(token, rule), before, after });
    return room-- > 0;
  }

  if (!a.kind.pair(a, b, { left, right, both })) return undefined;
  if (!orderCounts) return removed.concat(changed, added);

  // Removals go from the end, so that each index holds until its turn, in the inverse too.
  const removals = withIndexes(a, removed).reverse();
  const additions = withIndexes(b, added);
  const keepsOrder =
    additions.every(({ index }) => index >= b.size - added.length) &&
    common.every((token) => {
      const index = indexIn(a, token);
      return index - countBelow(removals, index) === indexIn(b, token);
    });
  if (!keepsOrder) return undefined;
  return [...removals, ...changed, ...additions.map(({ index: _, ...pair }) => pair)];
}

export function indexIn(ordered: Keyed, key: unknown): number {
  return (ordered as Keyed & PositionMethods<unknown, unknown>).indexOf(key);
}

function withIndexes(ordered: Keyed, pairs: Pair[]): Required<Pair>[] {
  return pairs
    .map((pair) => ({ ...pair, index: indexIn(ordered, pair.step) }))
    .sort((first, second) => first.index - second.index);
}

/** How many of the pairs, whose indexes descend, lie before an index. */
function countBelow(pairs: Required<Pair>[], index: number): number {
  let [low, high] = [0, pairs.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (pairs[middle].index < index) high = middle;
    else low = middle + 1;
  }
  return pairs.length - low;
}
