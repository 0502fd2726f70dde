// What lies one level inside a pair, for each sort of rule. Each case mirrors that rule's `equals`.

import { isObject } from '../../equiv/core/atoms.js';
import { fieldNames } from '../../equiv/core/fields.js';
import { RecursiveRule } from '../../equiv/core/recursive.js';
import type { Rule } from '../../equiv/core/rule.js';
import { shaped } from '../../equiv/shapes.js';
import type { ByRule } from '../../equiv/strategies/adapters.js';
import { PlainRecordRule } from '../../equiv/strategies/records.js';
import type { VariantRule } from '../../equiv/strategies/variant.js';
import { kindOf } from '../../equiv/structural/kinds.js';
import { isMatcher } from '../walk/asymmetric.js';
import { peek, read, Thrown } from '../walk/reading.js';
import { changed, compare } from '../walk/requests.js';
import type { Context, Outcome, Pair, PathStep, Task } from '../walk/requests.js';
import { lists, typedArrays } from './lists.js';
import { records, structs } from './records.js';
import { descendByView } from './views.js';

export function descend(pair: Pair, context: Context): Outcome {
  const { rule, actual, expected } = pair;
  if (rule instanceof RecursiveRule && isObject(actual) && actual === expected) return true;
  if (isMatcher(expected)) return context.accepts(expected, actual) || changed(pair);
  return inside(pair, context) ?? (rule.equals(actual, expected) || changed(pair));
}

/** Gives `null` for a pair that is compared whole. */
function inside(pair: Pair, context: Context): Outcome | null {
  const { actual, expected } = pair;
  const rule = shaped(pair.rule);
  switch (rule.shape) {
    case 'structural':
    case 'deep':
      return descendByView(rule, pair, context);
    case 'lazy':
    case 'reverse':
      return under([rule.inner], pair);
    case 'all':
      return under(rule.parts, pair);
    case 'by':
      return projections(rule, pair);
    case 'variant':
      return variants(rule, pair, context);
    case 'nullable':
      return actual != null && expected != null ? under([rule.inner], pair) : null;
    case 'struct':
      return isObject(actual) && isObject(expected)
        ? structs(rule, actual, expected, context)
        : null;
    case 'record': {
      const fit = rule instanceof PlainRecordRule && rule.fits(actual) && rule.fits(expected);
      return fit ? records(rule, pair, context) : null;
    }
    case 'array':
    case 'tuple':
    case 'unordered':
    case 'elements':
      return rule.fits(actual) && rule.fits(expected) ? lists(rule, pair, context) : null;
    case 'builtin': {
      const areBytes = rule.kind === 'bytes' && isBytes(actual) && isBytes(expected);
      return areBytes ? typedArrays(pair, context) : null;
    }
    case 'identity':
    case 'primitive':
    case 'sameValue':
    case 'caseInsensitive':
    case 'temporal':
    case 'ignored':
    case 'collection':
    case 'sequence':
    case 'opaque':
      return null;
  }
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
  const computed: PathStep = () => `.<${rule.projection.name || 'by'}>`;
  const picked = field !== undefined && others.length === 0 && !Array.isArray(actual);
  yield compare(rule.inner, ours, theirs, picked ? field : computed);
}
