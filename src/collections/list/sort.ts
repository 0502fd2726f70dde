import { isObject } from '../../equiv/core/atoms.js';
import { checkFunction, describe } from '../../equiv/core/errors.js';
import { isStrategy, ruleOf } from '../../equiv/core/publish.js';
import type { Order } from '../../equiv/core/types.js';
import { structuralRule } from '../../equiv/structural/default.js';
import { key, kindOf, VIEW } from '../../equiv/structural/kinds.js';
import { mapVector } from '../../vector/build.js';
import type { Vector } from '../../vector/node.js';
import { itemsOf } from '../../vector/read.js';

/** A strategy with an order, or a comparator as an array's `sort` takes. */
export type ListOrder<T> = Order<T> | ((a: T, b: T) => number);

type Compare = (a: unknown, b: unknown) => number;

function comparatorOf(order: unknown): Compare {
  if (order !== undefined && !isStrategy(order)) {
    checkFunction(order, 'An order that is no strategy');
    return (a, b) => {
      const result = (order as Compare)(a, b);
      // Two equal infinities give NaN when one is taken from the other.
      if (!Number.isNaN(+result) || Object.is(a, b)) return result;
      throw new TypeError(
        `The comparator gave ${describe(result)} for ${describe(a)} and ${describe(b)}. ` +
          'Return a number for every pair, or filter such items out first.',
      );
    };
  }
  const rule = order === undefined ? structuralRule : ruleOf(order);
  if (rule.ordered) return (a, b) => rule.compare(a, b);
  throw new TypeError(`${rule.name} has no order. Pass a strategy that has one, or a comparator.`);
}

/**
 * A value, or a column of one, that the default order knows only by identity. Decimals or times from
 * a package would come out in the order in which they were first seen.
 */
export function unorderedPart(value: unknown): unknown {
  const isOpaque = (part: unknown) =>
    isObject(part) && !kindOf(part) && !(VIEW in part) && !(key in part);
  if (Array.isArray(value)) return value.find(isOpaque);
  return isOpaque(value) ? value : undefined;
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
  const opaque =
    order === undefined && keys.length > 1 ? keys.map(unorderedPart).find(Boolean) : undefined;
  if (opaque) {
    throw new TypeError(
      `A list cannot be sorted by ${describe(opaque)}, which has no order by value. ` +
        'Pass a comparator, or use sortBy with a number or a string.',
    );
  }
  // Indexes are sorted, because an array's `sort` puts `undefined` last without asking.
  const indexes = items.map((_, index) => index).sort((i, j) => compare(keys[i], keys[j]));
  return mapVector(vector, (_, index) => items[indexes[index]]);
}
