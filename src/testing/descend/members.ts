// Containers in which order does not count: unordered arrays, and the native `Set` and `Map`.

import type { Rule } from '../../equiv/core/rule.js';
import type { TupleRule } from '../../equiv/structural/list.js';
import type { UnorderedRule } from '../../equiv/structural/unordered.js';
import { pairOff } from '../pairing/pair-off.js';
import { show } from '../report/show.js';
import { read } from '../walk/reading.js';
import { changed, compare, missing, test, unexpected } from '../walk/requests.js';
import type { Context, Details, Pair, PathStep, Task } from '../walk/requests.js';

type Entry = readonly [key: unknown, value: unknown];

/** A step such as `.get("a")`. A string is written in full, so that the path stays JavaScript. */
export function call(method: string, key: unknown): PathStep {
  return () => `.${method}(${show(key, typeof key === 'string' ? Infinity : undefined)})`;
}

export function member(value: unknown, rule: Rule): Details {
  return { member: { value, rule } };
}

export function unorderedArrays({ item }: UnorderedRule, pair: Pair, context: Context): Task {
  return members(item, pair, context, (_, index) => index);
}

export function nativeSets({ item }: UnorderedRule, pair: Pair, context: Context): Task {
  return members(item, pair, context, (value) => call('has', value));
}

function* members(
  item: Rule,
  pair: Pair,
  context: Context,
  stepTo: (value: unknown, index: number) => PathStep,
): Task {
  const [actual, expected] = ([pair.actual, pair.expected] as unknown[][]).map((list) =>
    Array.from({ length: list.length }, (_, index) => read(list, index)),
  );
  if (context.deciding && actual.length !== expected.length) return void (yield changed(pair));
  const partners = yield* pairOff(item, actual, expected, context);
  for (const [j, value] of expected.entries()) {
    if (partners.ofExpected[j] < 0)
      yield missing(pair.rule, value, stepTo(value, j), member(value, item));
  }
  for (const [i, value] of actual.entries()) {
    if (partners.ofActual[i] < 0)
      yield unexpected(pair.rule, value, stepTo(value, i), member(value, item));
  }
}

export function* nativeMaps({ item: entry }: UnorderedRule, pair: Pair, context: Context): Task {
  const [keyRule, valueRule] = (entry as TupleRule).items;
  const keysOf = (entries: Entry[]) => entries.map(([key]) => key);
  const [actual, expected] = [pair.actual as Entry[], pair.expected as Entry[]];
  if (context.deciding && actual.length !== expected.length) return void (yield changed(pair));

  // Whole entries first, as a native map can hold several keys that are equal by value.
  const whole = yield* pairOff(keyRule, keysOf(actual), keysOf(expected), context, (i, j) =>
    test(entry, actual[i], expected[j]),
  );
  const ours = actual.filter((_, i) => whole.ofActual[i] < 0);
  const theirs = expected.filter((_, j) => whole.ofExpected[j] < 0);
  if (context.deciding && theirs.length > 0) return void (yield changed(pair));

  const byKey = yield* pairOff(keyRule, keysOf(ours), keysOf(theirs), context);
  for (const [j, [key, value]] of theirs.entries()) {
    const partner = ours[byKey.ofExpected[j]];
    if (partner) yield compare(valueRule, partner[1], value, call('get', partner[0]));
    else yield missing(pair.rule, value, call('get', key), member(key, keyRule));
  }
  for (const [i, [key, value]] of ours.entries()) {
    if (byKey.ofActual[i] < 0)
      yield unexpected(pair.rule, value, call('get', key), member(key, keyRule));
  }
}
