// This library's collections, through the walk behind `diff`, which skips what two versions share.

import type { CollectionRule } from '../../collections/shared/as-value.js';
import type { Collection } from '../../collections/shared/collection.js';
import { reveal } from '../../equiv/core/token.js';
import { AtomRule } from '../../equiv/structural/list.js';
import { MISSING } from '../../contracts.js';
import { longestIncreasing } from '../pairing/increasing.js';
import { changed, compare, missing, unexpected } from '../walk/requests.js';
import type { Context, Pair, Request, Task } from '../walk/requests.js';
import { call, member } from './members.js';

const byPosition = /* @__PURE__ */ new AtomRule('insertion order');

/** Two collections of one class under one strategy. */
export function* collections({ values }: CollectionRule, pair: Pair, context: Context): Task {
  const [actual, expected] = [pair.actual as Collection, pair.expected as Collection];
  if (context.deciding && actual.size !== expected.size) return void (yield changed(pair));

  const { store, isMap } = actual;
  const requests: Request[] = [];
  const alone = (mismatch: typeof missing) => (token: unknown, value: unknown) => {
    const key = reveal(token);
    const step = call(isMap ? 'get' : 'has', key);
    requests.push(mismatch(pair.rule, isMap ? value : key, step, member(key, store.rule)));
    return !context.deciding;
  };
  store.zip(actual.root, expected.root, {
    left: alone(unexpected),
    right: alone(missing),
    both: (token, ours, _, theirs) =>
      Object.is(ours, theirs) ||
      requests.push(compare(values, ours, theirs, call('get', reveal(token)))) > 0,
  });
  for (const request of requests) yield request;
  if (store.family === 'Ordered' && !haveOneOrder(actual, expected)) yield* moves(actual, expected);
}

function haveOneOrder({ store, root, size }: Collection, other: Collection): boolean {
  const sameKey = (ours: unknown, theirs: unknown) => store.rule.equals(ours, theirs);
  return size === other.size && store.align(root, other.root, { sameKey, both: () => true });
}

/** The fewest keys that would have to move for the keys that both have to be in one order. */
function* moves({ store, root }: Collection, other: Collection): Task {
  let count = 0;
  const positions = store.transform(other.root, () => count++);
  const common: { token: unknown; actual: number; expected: number }[] = [];
  let index = 0;
  store.every(root, (token) => {
    const position = store.find(positions, token, false);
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
