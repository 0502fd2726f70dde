// This library's collections, through the walk behind `diff`, which skips what two versions share.

import type { CollectionRule } from '../../collections/core/as-value.js';
import { everyEntry, findValue, keyRuleOf } from '../../collections/core/entries.js';
import { transformEntries, type Keyed } from '../../collections/core/keyed.js';
import { reveal } from '../../equiv/core/token.js';
import { AtomRule } from '../../equiv/structural/list.js';
import { MISSING } from '../../contracts.js';
import { longestIncreasing } from '../pairing/increasing.js';
import { changed, compare, missing, unexpected } from '../walk/requests.js';
import type { Context, Pair, Request, Task } from '../walk/requests.js';
import { call, member } from './members.js';

const byPosition = /* @__PURE__ */ new AtomRule('insertion order');

/** Two maps or sets of one class under one strategy. */
export function* collections({ values }: CollectionRule, pair: Pair, context: Context): Task {
  const [actual, expected] = [pair.actual as Keyed, pair.expected as Keyed];
  if (context.deciding && actual.size !== expected.size) return void (yield changed(pair));

  const { kind } = actual;
  const isMap = kind.shape === 'map';
  const requests: Request[] = [];
  const alone = (mismatch: typeof missing) => (token: unknown, value: unknown) => {
    const key = reveal(token);
    const step = call(isMap ? 'get' : 'has', key);
    requests.push(mismatch(pair.rule, isMap ? value : key, step, member(key, keyRuleOf(actual))));
    return !context.deciding;
  };
  kind.pair(actual, expected, {
    left: alone(unexpected),
    right: alone(missing),
    both: (token, ours, _, theirs) =>
      Object.is(ours, theirs) ||
      requests.push(compare(values, ours, theirs, call('get', reveal(token)))) > 0,
  });
  for (const request of requests) yield request;
  if (kind.orderCounts && !kind.equals(actual, expected, () => true))
    yield* moves(actual, expected);
}

/** The fewest keys that would have to move for the keys that both have to be in one order. */
function* moves(actual: Keyed, other: Keyed): Task {
  let count = 0;
  const positions = transformEntries(other, () => count++);
  const common: { token: unknown; actual: number; expected: number }[] = [];
  let index = 0;
  everyEntry(actual, (token) => {
    const position = findValue(positions, token);
    if (position !== MISSING) common.push({ token, actual: index, expected: position as number });
    index++;
    return true;
  });
  const staying = new Set(longestIncreasing(common, ({ expected }) => expected));
  for (const key of common) {
    if (staying.has(key) || key.actual === key.expected) continue;
    yield changed(
      { rule: byPosition, ...key },
      call('keys().toArray().indexOf', reveal(key.token)),
    );
  }
}
