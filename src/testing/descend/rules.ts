// What lies one level inside a pair, for each sort of rule. Each case mirrors that rule's `equals`.

import { isObject } from '../../equiv/core/atoms.js';
import { fieldNames } from '../../equiv/core/fields.js';
import { RecursiveRule } from '../../equiv/core/recursive.js';
import type { Rule } from '../../equiv/core/rule.js';
import { ByRule, NullableRule, ReverseRule } from '../../equiv/strategies/adapters.js';
import { AllRule } from '../../equiv/strategies/all.js';
import { LazyRule } from '../../equiv/strategies/lazy.js';
import { PlainRecordRule } from '../../equiv/strategies/records.js';
import { StructRule } from '../../equiv/strategies/struct-rule.js';
import { VariantRule } from '../../equiv/strategies/variant.js';
import { kindOf } from '../../equiv/structural/kinds.js';
import { ListRule } from '../../equiv/structural/list.js';
import { Structural } from '../../equiv/structural/structural.js';
import { isMatcher } from '../walk/asymmetric.js';
import { peek, read, Thrown } from '../walk/reading.js';
import { changed, compare } from '../walk/requests.js';
import type { Context, Outcome, Pair, Step, Task } from '../walk/requests.js';
import { lists, typedArrays } from './lists.js';
import { records, structs } from './records.js';
import { descendByView } from './views.js';

export function descend(pair: Pair, context: Context): Outcome {
  const { rule, actual, expected } = pair;
  if (rule instanceof RecursiveRule && isObject(actual) && actual === expected) return true;
  if (isMatcher(expected)) return context.accepts(expected, actual) || changed(pair);
  if (rule instanceof Structural) return descendByView(rule, pair, context);

  if (rule instanceof LazyRule || rule instanceof ReverseRule) return under([rule.inner], pair);
  if (rule instanceof AllRule) return under(rule.parts, pair);
  if (rule instanceof ByRule) return projections(rule, pair);
  if (rule instanceof VariantRule) return variants(rule, pair, context);
  if (rule instanceof NullableRule && actual != null && expected != null) {
    return under([rule.inner], pair);
  }
  if (rule instanceof StructRule && isObject(actual) && isObject(expected)) {
    return structs(rule, actual, expected, context);
  }
  if (rule instanceof PlainRecordRule && rule.fits(actual) && rule.fits(expected)) {
    return records(rule, pair, context);
  }
  if (rule instanceof ListRule && rule.fits(actual) && rule.fits(expected)) {
    return lists(rule, pair, context);
  }
  if (rule.kind === 'bytes' && isBytes(actual) && isBytes(expected)) {
    return typedArrays(pair, context);
  }
  return rule.equals(actual, expected) || changed(pair);
}

const isBytes = (value: unknown) => kindOf(value)?.name === 'Uint8Array';

function* under(rules: readonly Rule[], { actual, expected }: Pair): Task {
  for (const rule of rules) yield compare(rule, actual, expected);
}

function* variants(rule: VariantRule, { actual, expected }: Pair, context: Context): Task {
  if (isObject(actual) && isObject(expected)) {
    const tags = { rule, actual: read(actual, rule.field), expected: read(expected, rule.field) };
    const matcher = isMatcher(tags.expected) ? tags.expected : undefined;
    const agree =
      !Thrown.is(tags.actual) &&
      (matcher
        ? context.accepts(matcher, tags.actual)
        : String(tags.actual) === String(tags.expected));
    if (!agree) return void (yield changed(tags, rule.field));
    if (matcher) return void (yield compare(rule.cases[rule.tagOf(actual)], actual, expected));
  }
  const [tag] = [rule.tagOf(actual), rule.tagOf(expected)];
  yield compare(rule.cases[tag], actual, expected);
}

function* projections(rule: ByRule, { actual, expected }: Pair): Task {
  const [ours, theirs] = [rule.project(actual), rule.project(expected)];
  const holds = (object: unknown, name: PropertyKey, value: unknown) =>
    isObject(object) && Object.is(peek(object, name), value);
  // Most projections pick a field, and the field that holds both results then names the step.
  const fields = isObject(actual) ? fieldNames(actual) : [];
  const [field, ...others] = fields.filter(
    (name) => holds(actual, name, ours) && holds(expected, name, theirs),
  );
  const computed: Step = () => `.<${rule.projection.name || 'by'}>`;
  const picked = field !== undefined && others.length === 0 && !Array.isArray(actual);
  yield compare(rule.inner, ours, theirs, picked ? field : computed);
}
