// Inside a pair under `Eq.structural` or `Eq.deep`, where the values' views decide what comes next.

import { isCollection, isOwnView, type Collection } from '../../collections/collection.js';
import type { CollectionRule } from '../../collections/core/as-value.js';
import { keyRuleOf } from '../../collections/core/entries.js';
import { isKeyed } from '../../collections/core/keyed.js';
import type { SequenceRule } from '../../collections/list/as-value.js';
import { isObject, sameAtom } from '../../equiv/core/atoms.js';
import { sameRule, type Rule } from '../../equiv/core/rule.js';
import { CONTAINERS, ENTRIES, JSON_FORM, MEMBERS } from '../../equiv/data/value-objects.js';
import { DeepRule, INSTANCE } from '../../equiv/deep/rule.js';
import { Wrapper } from '../../equiv/strategies/carriers.js';
import { ARRAY, KEYED, PLAIN, type Kind, type View } from '../../equiv/structural/kinds.js';
import { elements, type ListRule } from '../../equiv/structural/list.js';
import type { RecordRule } from '../../equiv/structural/record.js';
import type { Structural } from '../../equiv/structural/structural.js';
import type { UnorderedRule } from '../../equiv/structural/unordered.js';
import { tolerantly } from '../walk/reading.js';
import { changed, compare } from '../walk/requests.js';
import type { Context, Outcome, Pair, Request, PathStep, Task } from '../walk/requests.js';
import { collections } from './collections.js';
import { lists, typedArrays } from './lists.js';
import { nativeMaps, nativeSets } from './members.js';
import { properties, records } from './records.js';
import { sequences } from './sequences.js';

export function descendByView(owner: Structural, pair: Pair, context: Context): Outcome {
  const { actual, expected } = pair;
  const first = tolerantly(actual, (value) => owner.view(value));
  const second = tolerantly(expected, (value) => owner.view(value));
  if (context.partial && second?.form === PLAIN && isInstance(owner, actual, first)) {
    return properties(owner.record as RecordRule, pair);
  }
  if (!first || !second) return sameAtom(actual, expected) || changed(pair);
  if (first.tag !== second.tag) return changed(pair, undefined, strategiesNote(actual, expected));

  const { form } = first;
  const rule = form.rule(owner);
  const contents = { rule: owner, actual: first.content, expected: second.content };
  if (form === ARRAY) return lists(rule as ListRule, contents, context);
  if (form === PLAIN || form === INSTANCE) return records(rule as RecordRule, contents, context);
  if (rule === elements) return typedArrays(contents, context);
  if (isCollection(actual) && isOwnView(first, actual)) {
    return descendCollection(actual, rule, contents, context);
  }

  const { name } = form as Partial<Kind>;
  if (name === 'Map' || form === ENTRIES)
    return nativeMaps(rule as UnorderedRule, contents, context);
  if (name === 'Set' || form === MEMBERS)
    return nativeSets(rule as UnorderedRule, contents, context);
  // What remains of the built-in kinds, such as dates and URLs, holds one primitive.
  if (name) return rule.equals(first.content, second.content) || changed(pair);
  return only(compare(rule, first.content, second.content, stepInto(actual, first)));
}

function descendCollection({ shape }: Collection, rule: Rule, pair: Pair, context: Context): Task {
  switch (shape) {
    case 'map':
    case 'set':
      return collections(rule as CollectionRule, pair, context);
    case 'sequence':
      return sequences(rule as SequenceRule, pair, context);
    case 'history':
      return only(compare(rule, pair.actual, pair.expected));
  }
}

function* only(request: Request): Task {
  yield request;
}

/** Whether a value is an instance that no rule of its own applies to. */
function isInstance(owner: Structural, value: unknown, view?: View): boolean {
  if (!(owner instanceof DeepRule) || owner.settings.classes === 'identity') return false;
  if (view) return [INSTANCE, KEYED, JSON_FORM].includes(view.form);
  return typeof value === 'object' && value !== null;
}

/** The step from a value to its view's content. Under a rule for its class, they are one. */
function stepInto(value: unknown, view: View): PathStep | undefined {
  if (view.form === KEYED) return () => '[Eq.key]()';
  if (view.form === JSON_FORM) return () => '.toJSON()';
  if (CONTAINERS.includes(view.form)) return () => '.toArray()';
  if (!isObject(value) || view.content === value) return undefined;
  return value instanceof Wrapper ? 'value' : () => '.<arguments>';
}

function strategiesNote(actual: unknown, expected: unknown): string | undefined {
  const [ours, theirs] = [actual, expected].map((value) => {
    if (value instanceof Wrapper) return value.rule;
    return isKeyed(value) ? keyRuleOf(value) : undefined;
  });
  if (!ours || !theirs || sameRule(ours, theirs)) return undefined;
  return ours.name === theirs.name
    ? `two different strategies named ${ours.name}: define one and use it for both`
    : `expected the strategy ${theirs.name}, got ${ours.name}`;
}
