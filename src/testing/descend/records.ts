import { hasField, type Fields } from '../../equiv/core/fields.js';
import { CONTENTS } from '../../equiv/deep/instances.js';
import type { StructRule } from '../../equiv/strategies/struct-rule.js';
import { atoms } from '../../equiv/structural/list.js';
import type { RecordRule } from '../../equiv/structural/record.js';
import { read, tolerantly } from '../walk/reading.js';
import { compare, missing, unexpected } from '../walk/requests.js';
import type { Context, Pair, Task } from '../walk/requests.js';
import { member } from './members.js';

function namesIn(rule: RecordRule, fields: unknown): PropertyKey[] {
  return tolerantly(fields as Fields, (readable) => rule.names(readable));
}

/** What a subclass of a built-in inherits is reached with no step: `list[0]`, `map.get(1)`. */
const stepTo = (name: PropertyKey) => (name === CONTENTS ? () => '' : name);

/** Two symbols can print alike, and a message tells them apart as it does members of a set. */
const named = (name: PropertyKey) => (typeof name === 'symbol' ? member(name, atoms) : undefined);

/** Objects by their fields: those of `expected` in its order, and then the unexpected ones. */
export function* records(rule: RecordRule, pair: Pair, { partial }: Context): Task {
  const [actual, expected] = [pair.actual as Fields, pair.expected as Fields];
  const unmet = new Set(namesIn(rule, actual));
  for (const name of namesIn(rule, expected)) {
    const wanted = read(expected, name);
    if (unmet.delete(name)) yield compare(rule.at(name), read(actual, name), wanted, stepTo(name));
    else yield missing(pair.rule, wanted, stepTo(name), named(name));
  }
  if (partial) return;
  for (const name of unmet) {
    yield unexpected(pair.rule, read(actual, name), stepTo(name), named(name));
  }
}

/** An instance by the fields of a partial expectation, read as properties so that getters count. */
export function* properties(rule: RecordRule, pair: Pair): Task {
  const [actual, expected] = [pair.actual as Fields, pair.expected as Fields];
  for (const name of namesIn(rule, expected)) {
    const wanted = read(expected, name);
    if (name in actual) yield compare(rule.at(name), read(actual, name), wanted, name);
    else yield missing(pair.rule, wanted, name);
  }
}

export function* structs(
  rule: StructRule,
  actual: object,
  expected: object,
  context: Context,
): Task {
  for (const [index, name] of rule.names.entries()) {
    if (context.partial && !(name in expected)) continue;
    const [ours, theirs] = [read(actual, name), read(expected, name)];
    const field = compare(rule.rules[index], ours, theirs, name);
    const isAbsent = (object: object, value: unknown) =>
      value === undefined && !hasField(object, name);
    const [lacks, exceeds] = [isAbsent(actual, ours), isAbsent(expected, theirs)];
    // To a struct an absent field is `undefined`, which its rule may well accept.
    if (lacks === exceeds) yield field;
    else if (yield { ...field, op: 'test' }) continue;
    else yield lacks ? missing(rule, theirs, name) : unexpected(rule, ours, name);
  }
}
