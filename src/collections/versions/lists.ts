// Where `diff`, `patch`, `invert` and `merge3` meet lists. The work is behind the list's kind.

import { describe } from '../../equiv/core/errors.js';
import { isCollection } from '../collection.js';
import type { Splice } from '../list/splices.js';
import type { ValueList } from '../list/value-list.js';

export function isList(value: unknown): value is ValueList<unknown> {
  return isCollection(value) && value.shape === 'sequence';
}

/** Checks that a value can be another version of a list. */
export function asList(value: unknown, operation: string): ValueList<unknown> {
  if (isList(value)) return value;
  throw new TypeError(
    `${operation} needs one class, but got a ValueList and ${describe(value)}. ` +
      'Convert it with ValueList.from.',
  );
}

export function isSplice(change: unknown): change is Splice<unknown> {
  return (change as Splice<unknown> | undefined)?.kind === 'spliced';
}

export function checkSplices(changes: readonly unknown[]): readonly Splice<unknown>[] {
  return changes.map((change, at) => {
    const isWhole =
      isSplice(change) &&
      Number.isInteger(change.index) &&
      Array.isArray(change.before) &&
      Array.isArray(change.after);
    if (isWhole) return change;
    throw new TypeError(
      `Change ${at} is ${describe(change)} without the kind "spliced", a whole "index" and the ` +
        'arrays "before" and "after". Pass what diff returns for two lists.',
    );
  });
}

export function invertSplice({ kind, index, before, after }: Splice<unknown>): Splice<unknown> {
  return { kind, index, before: after, after: before };
}
