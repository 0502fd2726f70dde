import { isCollection } from '../../collections/collection.js';
import { keyRuleOf } from '../../collections/core/entries.js';
import { areAlike, isKeyed, type Keyed } from '../../collections/core/keyed.js';
import type { ValueList } from '../../collections/list/value-list.js';
import { describe } from '../../equiv/core/errors.js';
import { ruleOf } from '../../equiv/core/publish.js';
import type { Rule } from '../../equiv/core/rule.js';
import { structuralRule } from '../../equiv/structural/default.js';
import type { Change, Splice } from './types.js';

export function valueRuleOf(valueEquiv: unknown): Rule {
  return valueEquiv === undefined ? structuralRule : ruleOf(valueEquiv, 'valueEquiv');
}

export function isList(value: unknown): value is ValueList<unknown> {
  return isCollection(value) && value.shape === 'sequence';
}

export function patchable(value: unknown, operation: string): Keyed {
  if (!isKeyed(value)) {
    throw new TypeError(
      `${operation} takes equimap's maps, sets and lists, but got ${describe(value)}.`,
    );
  }
  if (!value.kind.orderCounts) return value;
  throw new TypeError(
    `${operation} cannot take an ${value[Symbol.toStringTag]}, because a change has no position. ` +
      `Convert it with ${value.shape === 'map' ? 'toValueMap()' : 'toValueSet()'}.`,
  );
}

/** Checks that two values can be versions of one collection. */
export function checkVersions(a: unknown, b: unknown, operation: string): void {
  if (isList(a)) {
    if (isList(b)) return;
    throw new TypeError(
      `${operation} needs one class, but got a ValueList and ${describe(b)}. ` +
        'Convert it with ValueList.from.',
    );
  }
  if (isList(b) && isKeyed(a)) {
    throw new TypeError(`${operation} needs one class, but got a ${a.kind.tag} and a ValueList.`);
  }
  const [first, second] = [patchable(a, operation), patchable(b, operation)];
  if (areAlike(first, b)) return;
  const [ours, theirs] = [first, second].map(
    (side) => `a ${side[Symbol.toStringTag]} under ${keyRuleOf(side).name}`,
  );
  throw new TypeError(
    `${operation} needs one class and one strategy, but got ${ours} and ` +
      (ours === theirs ? 'one under another strategy of that name. ' : `${theirs}. `) +
      `Convert one with ${first[Symbol.toStringTag]}.from(second, first.equiv).`,
  );
}

export function readKeyChanges(changes: readonly unknown[]): Change<unknown, unknown>[] {
  return (changes as Change<unknown, unknown>[]).map((change, index) => {
    if (['added', 'removed', 'changed'].includes(change?.kind) && 'key' in change) return change;
    throw new TypeError(
      `Change ${index} is ${describe(change)} without a key and a kind of "added", "removed" or ` +
        '"changed". Pass what diff returns.',
    );
  });
}

export function readSplices(changes: readonly unknown[]): Splice<unknown>[] {
  return (changes as Splice<unknown>[]).map((change, at) => {
    const { kind, index, before, after } = change ?? {};
    if (kind === 'spliced' && Number.isInteger(index) && [before, after].every(Array.isArray)) {
      return change;
    }
    throw new TypeError(
      `Change ${at} is ${describe(change)} without the kind "spliced", a whole "index" and the ` +
        'arrays "before" and "after". Pass what diff returns for two lists.',
    );
  });
}
