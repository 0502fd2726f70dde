// The keys that begin with a prefix. Under a dictionary's order, or its reverse, they lie side by
// side. But no key need mark either end of them, so a search asks which side of them a key is on.

import { childAt, type Tree } from '../../btree/tree.js';
import { describe, within } from '../../equiv/core/errors.js';
import type { Rule } from '../../equiv/core/rule.js';
import { unseal } from '../../equiv/core/token.js';
import type { ReadonlyKey } from '../../equiv/core/types.js';
import { shaped } from '../../equiv/shapes.js';
import { fold } from '../../equiv/strategies/case-insensitive.js';
import type { ListRule, TupleRule } from '../../equiv/structural/list.js';
import type { Structural } from '../../equiv/structural/structural.js';

/** The beginning of a key: some text of a string, or the first parts of an array or a tuple. */
export type Prefix<K> = K extends string
  ? string
  : K extends readonly unknown[]
    ? Partial<ReadonlyKey<K>>
    : K extends null | undefined | number | bigint | boolean | symbol
      ? never
      : string | readonly unknown[];

/** Zero for a token that has the prefix, and negative or positive for one before or after those. */
type Side = (token: unknown) => number;

function sideOfText(rule: Rule, prefix: string, spell: (text: string) => string = String): Side {
  // Refuses text where the keys are of another type.
  rule.snapshot(prefix);
  const start = spell(prefix);
  return (token) =>
    typeof token === 'string' && spell(token).startsWith(start) ? 0 : rule.compare(token, prefix);
}

function sideOfParts(rule: ListRule, prefix: readonly unknown[]): Side {
  const parts = Array.from(prefix, (part, i) => {
    try {
      return rule.at(i).snapshot(part);
    } catch (error) {
      throw within(error, i);
    }
  });
  return (token) => {
    const own = unseal(token) as readonly unknown[];
    for (let i = 0; i < parts.length; i++) {
      const order = i < own.length ? rule.at(i).compare(own[i], parts[i]) : -1;
      if (order !== 0) return order;
    }
    return 0;
  };
}

function sideOfTuple(rule: TupleRule, prefix: readonly unknown[]): Side {
  if (prefix.length <= rule.items.length) return sideOfParts(rule, prefix);
  throw new TypeError(
    `The prefix has ${prefix.length} parts, but the keys have only ${rule.items.length}.`,
  );
}

function sideByView(rule: Structural, prefix: string | readonly unknown[]): Side {
  if (typeof prefix === 'string') return sideOfText(rule, prefix);
  const { tag, form } = rule.view([])!;
  const amongArrays = sideOfParts(form.rule(rule) as ListRule, prefix);
  return (token) => {
    const view = rule.view(token);
    return view && view.tag === tag ? amongArrays(view.content) : rule.compare(token, []);
  };
}

function sideOf(given: Rule, prefix: string | readonly unknown[]): Side {
  const rule = shaped(given);
  const isText = typeof prefix === 'string';
  switch (rule.shape) {
    case 'lazy':
      return sideOf(rule.inner, prefix);
    case 'reverse': {
      const inner = sideOf(rule.inner, prefix);
      return (token) => -inner(token);
    }
    case 'nullable': {
      const inner = sideOf(rule.inner, prefix);
      return (token) => (token == null ? (rule.nulls === 'first' ? -1 : 1) : inner(token));
    }
    case 'identity':
    case 'primitive':
    case 'sameValue':
      return isText ? sideOfText(rule, prefix) : refuse(rule, prefix);
    case 'caseInsensitive':
      return isText ? sideOfText(rule, prefix, fold) : refuse(rule, prefix);
    case 'array':
      return isText ? refuse(rule, prefix) : sideOfParts(rule, prefix);
    case 'tuple':
      return isText ? refuse(rule, prefix) : sideOfTuple(rule, prefix);
    case 'structural':
      return sideByView(rule, prefix);
    case 'deep':
      // With options, it might not take every string and array as it is.
      return rule.args?.length ? refuse(rule, prefix) : sideByView(rule, prefix);
    case 'temporal':
    case 'builtin':
    case 'ignored':
    case 'unordered':
    case 'elements':
    case 'record':
    case 'struct':
    case 'variant':
    case 'all':
    case 'by':
    case 'collection':
    case 'sequence':
    case 'opaque':
      return refuse(rule, prefix);
  }
}

function refuse(rule: Rule, prefix: unknown): never {
  throw new TypeError(
    `range cannot take ${describe(prefix)} as a prefix under ${rule.name}, which does not order ` +
      `${typeof prefix === 'string' ? 'strings' : 'arrays'} by their beginnings. ` +
      'Use gte and lt, or sort by Eq.string, Eq.caseInsensitive, Eq.tuple or Eq.array.',
  );
}

/** How many keys pass a test that holds for the first so many, and for no others. */
function countWhile(node: Tree, test: (token: unknown) => boolean): number {
  let low = 0;
  for (let high = node.keys.length; low < high;) {
    const middle = (low + high) >> 1;
    if (test(node.keys[middle])) low = middle + 1;
    else high = middle;
  }
  if (!node.isBranch || low === 0) return low;
  let count = countWhile(childAt(node, low - 1), test);
  for (let slot = 0; slot < low - 1; slot++) count += childAt(node, slot).size;
  return count;
}

/** The positions at which the keys with a prefix start and end. */
export function spanOfPrefix(tree: Tree, rule: Rule, prefix: unknown): [number, number] {
  if (typeof prefix !== 'string' && !Array.isArray(prefix)) {
    throw new TypeError(
      `"prefix" must be a string or an array of first parts, but it is ${describe(prefix)}.`,
    );
  }
  const side = sideOf(rule, prefix);
  return [countWhile(tree, (key) => side(key) < 0), countWhile(tree, (key) => side(key) <= 0)];
}
