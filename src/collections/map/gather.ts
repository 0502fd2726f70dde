// Maps of items under keys that a callback gives.

import type { Resolve } from '../../contracts.js';
import { checkFunction } from '../../equiv/core/errors.js';
import { keepable } from '../../equiv/core/token.js';
import { tokenOf } from '../../equiv/structural/default.js';
import { build, type Keyed } from '../core/keyed.js';
import type { Columns } from '../core/kind.js';
import { iterable } from '../core/sources.js';

function gather<C extends Keyed, T>(
  empty: C,
  items: Iterable<T>,
  keyOf: (item: T) => unknown,
  valueOf: (item: T) => unknown,
  resolve?: Resolve,
): C {
  checkFunction(keyOf, 'keyOf');
  const columns: Columns = { tokens: [], values: [] };
  for (const item of iterable(items)) {
    columns.tokens.push(tokenOf(empty.backend.rule, keyOf(item)));
    columns.values.push(valueOf(item));
  }
  return build(empty, columns, resolve);
}

type Gather = <C extends Keyed, T>(empty: C, items: Iterable<T>, keyOf: (item: T) => unknown) => C;

export const keyBy: Gather = (empty, items, keyOf) => gather(empty, items, keyOf, keepable);

export const countBy: Gather = (empty, items, keyOf) =>
  gather(
    empty,
    items,
    keyOf,
    () => 1,
    (count) => (count as number) + 1,
  );

export const groupBy: Gather = (empty, items, keyOf) => {
  const append: Resolve = (group, next) => {
    (group as unknown[]).push(...(next as unknown[]));
    return group;
  };
  const groups = gather(empty, items, keyOf, (item) => [keepable(item)], append);
  groups.backend.every(groups.root, (_, group) => !!Object.freeze(group));
  return groups;
};
