// Two `ValueList`s, by index. What they share is skipped, even where an insertion has shifted it.

import type { SequenceRule } from '../../collections/list/as-value.js';
import type { ValueList } from '../../collections/list/value-list.js';
import type { Rule } from '../../equiv/core/rule.js';
import { ArrayRule } from '../../equiv/structural/list.js';
import type { Hunk } from '../../vector/hunks.js';
import { unsharedHunks } from '../../vector/diff.js';
import { itemsOf } from '../../vector/read.js';
import { changed, test } from '../walk/requests.js';
import type { Context, Pair, Task } from '../walk/requests.js';
import { lists } from './lists.js';
import { call } from './members.js';

type List = ValueList<unknown>;

export function* sequences({ values }: SequenceRule, pair: Pair, context: Context): Task {
  const [actual, expected] = [pair.actual as List, pair.expected as List];
  if (actual.size === expected.size && (yield* matchByIndex(values, actual, expected))) return;
  if (context.deciding) return void (yield changed(pair));
  for (const range of unsharedHunks(actual.root, expected.root)) {
    const stretch = {
      rule: pair.rule,
      actual: itemsOf(actual.root, range.start, range.end),
      expected: itemsOf(expected.root, range.otherStart, range.otherEnd),
    };
    yield* withinRange(lists(new ArrayRule(values), stretch, context), range);
  }
}

/** Lists can be equal though the nodes that they share lie at different indexes. */
function* matchByIndex(values: Rule, actual: List, expected: List): Task<boolean> {
  const ours: unknown[] = [];
  const theirs: unknown[] = [];
  const both = (_: unknown, a: unknown, __: unknown, b: unknown) =>
    ours.push(a) + theirs.push(b) > 0;
  actual.kind.pair(actual, expected, { both });
  for (let i = 0; i < ours.length; i++) if (!(yield test(values, ours[i], theirs[i]))) return false;
  return true;
}

/** Turns the steps of a task on two stretches into steps into their lists. */
function* withinRange(task: Task, { start, otherStart }: Hunk): Task {
  for (let next = task.next(); !next.done;) {
    const request = next.value;
    const first = request.op === 'missing' ? otherStart : start;
    const step = typeof request.step === 'number' ? call('get', first + request.step) : undefined;
    next = task.next(yield { ...request, step });
  }
}
