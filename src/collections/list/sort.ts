import { checkFunction } from '../../equiv/core/errors.js';
import { isStrategy, ruleOf } from '../../equiv/core/publish.js';
import type { Order } from '../../equiv/core/types.js';
import { structuralRule } from '../../equiv/structural/default.js';
import { mapVector } from '../../vector/build.js';
import type { Vector } from '../../vector/node.js';
import { itemsOf } from '../../vector/read.js';

/** A strategy with an order, or a comparator as an array's `sort` takes. */
export type ListOrder<T> = Order<T> | ((a: T, b: T) => number);

type Compare = (a: unknown, b: unknown) => number;

function comparatorOf(order: unknown): Compare {
  if (order !== undefined && !isStrategy(order)) {
    checkFunction(order, 'An order that is no strategy');
    return order as Compare;
  }
  const rule = order === undefined ? structuralRule : ruleOf(order);
  if (rule.ordered) return (a, b) => rule.compare(a, b);
  throw new TypeError(`${rule.name} has no order. Pass a strategy that has one, or a comparator.`);
}

/** Sorts stably by the items, or by a key of each. Nodes whose items stay put stay shared. */
export function sortVector(
  vector: Vector,
  order: unknown,
  keyOf?: (item: never, index: number) => unknown,
): Vector {
  const compare = comparatorOf(order);
  const items = itemsOf(vector);
  const keys = keyOf ? items.map((item, index) => keyOf(item as never, index)) : items;
  // Indexes are sorted, because an array's `sort` puts `undefined` last without asking.
  const indexes = items.map((_, index) => index).sort((i, j) => compare(keys[i], keys[j]));
  return mapVector(vector, (_, index) => items[indexes[index]]);
}
