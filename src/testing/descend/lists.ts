import { align } from '../../changes/align.js';
import type { Rule } from '../../equiv/core/rule.js';
import { ArrayRule, AtomRule, elements, TupleRule } from '../../equiv/structural/list.js';
import type { ListRule } from '../../equiv/structural/list.js';
import { UnorderedRule } from '../../equiv/structural/unordered.js';
import type { Hunk } from '../../vector/hunks.js';
import { roughHashes } from '../pairing/hashes.js';
import { partnersIn } from '../pairing/likeness.js';
import { read } from '../walk/reading.js';
import { changed, compare, missing, test, unexpected } from '../walk/requests.js';
import type { Context, Pair, Task } from '../walk/requests.js';
import { unorderedArrays } from './members.js';

type List = readonly unknown[];

/** Arrays under `rule`. The pair's own rule is the one that the report names. */
export function* lists(rule: ListRule, pair: Pair, context: Context): Task {
  const [actual, expected] = [pair.actual as List, pair.expected as List];
  if (context.deciding && actual.length !== expected.length) yield changed(pair);
  else if (rule instanceof UnorderedRule) yield* unorderedArrays(rule, pair, context);
  else if (context.deciding || rule instanceof TupleRule) {
    for (let i = 0; i < actual.length; i++) {
      yield compare(rule.at(i), read(actual, i), read(expected, i), i);
    }
  } else {
    for (const hunk of hunksOf(rule, actual, expected, context))
      yield* reportHunk(hunk, rule, pair);
  }
}

/** Lines up two arrays, so that an insertion is one difference and not one for each later index. */
function hunksOf(rule: ListRule, actual: List, expected: List, context: Context): Hunk[] {
  return align({
    length: actual.length,
    otherLength: expected.length,
    replaces: true,
    matches: (i, j) => context.decide(test(rule.at(i), read(actual, i), read(expected, j))),
    labels: () => roughHashes((index) => rule.at(index), actual, expected),
  });
}

/** A changed or unexpected element goes by its index in `actual`, a missing one by its own. */
function* reportHunk(hunk: Hunk, rule: ListRule, pair: Pair): Task {
  const [actual, expected] = [pair.actual as List, pair.expected as List];
  let { start: i, otherStart: j } = hunk;
  for (const [nextI, nextJ] of [...partnersIn(hunk, actual, expected), [hunk.end, hunk.otherEnd]]) {
    for (; j < nextJ; j++) yield missing(pair.rule, read(expected, j), j);
    for (; i < nextI; i++) yield unexpected(pair.rule, read(actual, i), i);
    if (i < hunk.end) yield compare(rule.at(i), read(actual, i), read(expected, j++), i++);
  }
}

export function* typedArrays(pair: Pair, context: Context): Task {
  if (elements.equals(pair.actual, pair.expected)) return;
  const item: Rule = new AtomRule(pair.rule.kind);
  yield* lists(new ArrayRule(item), pair, context);
}
