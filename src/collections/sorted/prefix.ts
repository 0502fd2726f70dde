// The keys that begin with a prefix. Under a dictionary's order, or its reverse, they lie side by
// side. But no key need mark either end of them, so a search asks which side of them a key is on.

import { childAt, type Tree } from '../../btree/tree.js';
import { describe, within } from '../../equiv/core/errors.js';
import type { Rule } from '../../equiv/core/rule.js';
import { unseal } from '../../equiv/core/token.js';
import type { ReadonlyKey } from '../../equiv/core/types.js';
import { NullableRule, ReverseRule } from '../../equiv/strategies/adapters.js';
import { fold } from '../../equiv/strategies/case-insensitive.js';
import { LazyRule } from '../../equiv/strategies/lazy.js';
import { ArrayRule, AtomRule, TupleRule, type ListRule } from '../../equiv/structural/list.js';
import { Structural } from '../../equiv/structural/structural.js';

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

/** Whether a rule takes every string and array as it is. The options of `Eq.deep` might not. */
function isPlainStructural(rule: Rule): rule is Structural {
  const [options = {}] = rule.args ?? [];
  return rule instanceof Structural && Object.keys(options as object).length === 0;
}

function sideOfText(rule: Rule, prefix: string): Side | undefined {
  const ignoresCase = rule.kind === 'caseInsensitive';
  if (!ignoresCase && !(rule instanceof AtomRule) && !isPlainStructural(rule)) return undefined;
  // Refuses text where the keys are of another type.
  rule.snapshot(prefix);
  const spell = ignoresCase ? fold : String;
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

function sideOfArray(rule: Rule, prefix: readonly unknown[]): Side | undefined {
  if (rule instanceof TupleRule) {
    if (prefix.length <= rule.items.length) return sideOfParts(rule, prefix);
    throw new TypeError(
      `The prefix has ${prefix.length} parts, but the keys have only ${rule.items.length}.`,
    );
  }
  if (rule instanceof ArrayRule && rule.kind === 'array') return sideOfParts(rule, prefix);
  if (!isPlainStructural(rule)) return undefined;
  const { tag, form } = rule.view([])!;
  const amongArrays = sideOfParts(form.rule(rule) as ListRule, prefix);
  return (token) => {
    const view = rule.view(token);
    return view && view.tag === tag ? amongArrays(view.content) : rule.compare(token, []);
  };
}

function sideOf(rule: Rule, prefix: string | readonly unknown[]): Side {
  if (rule instanceof LazyRule) return sideOf(rule.inner, prefix);
  if (rule instanceof ReverseRule) {
    const inner = sideOf(rule.inner, prefix);
    return (token) => -inner(token);
  }
  if (rule instanceof NullableRule) {
    const inner = sideOf(rule.inner, prefix);
    return (token) => (token == null ? (rule.nulls === 'first' ? -1 : 1) : inner(token));
  }
  const side = typeof prefix === 'string' ? sideOfText(rule, prefix) : sideOfArray(rule, prefix);
  if (side) return side;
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
