import { describe } from '../../equiv/core/errors.js';
import { areAlike, isKeyed, type Keyed } from '../core/keyed.js';
import { iterable } from '../core/sources.js';
import type { AnyChange } from './changes.js';
import { isList } from './lists.js';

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
  if (isList(b) && isKeyed(a)) {
    throw new TypeError(`${operation} needs one class, but got a ${a.kind.tag} and a ValueList.`);
  }
  const [first, second] = [patchable(a, operation), patchable(b, operation)];
  if (areAlike(first, b)) return;
  const [ours, theirs] = [first, second].map(
    (side) => `a ${side[Symbol.toStringTag]} under ${side.backend.rule.name}`,
  );
  throw new TypeError(
    `${operation} needs one class and one strategy, but got ${ours} and ` +
      (ours === theirs ? 'one under another strategy of that name. ' : `${theirs}. `) +
      `Convert one with ${first[Symbol.toStringTag]}.from(second, first.equiv).`,
  );
}

export function readChanges(changes: Iterable<AnyChange>): AnyChange[] {
  return Array.from(iterable(changes), (change, index) => {
    if (['added', 'removed', 'changed'].includes(change?.kind) && 'key' in change) return change;
    throw new TypeError(
      `Change ${index} is ${describe(change)} without a key and a kind of "added", "removed" or ` +
        '"changed". Pass what diff returns.',
    );
  });
}
