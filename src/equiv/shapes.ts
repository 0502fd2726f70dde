// The parts that go with each shape of rule. Code that looks into rules switches on
// `shaped(rule).shape` with no default, so a new shape fails to compile until each has its case.

import type { Rule, RuleShape } from './core/rule.js';
import type { ByRule, NullableRule, ReverseRule } from './strategies/adapters.js';
import type { AllRule } from './strategies/all.js';
import type { LazyRule } from './strategies/lazy.js';
import type { PrimitiveRule } from './strategies/primitives.js';
import type { StructRule } from './strategies/struct-rule.js';
import type { VariantRule } from './strategies/variant.js';
import type { QuickStructural } from './structural/default.js';
import type { ListRule, TupleRule } from './structural/list.js';
import type { RecordRule } from './structural/record.js';
import type { Structural } from './structural/structural.js';

/** One of this library's collections as a value, whose values or items go by `values`. */
type OfValues = Rule & { readonly values: Rule };

interface Parts {
  /** Any value, as the native `Map` takes it. */
  identity: Rule;
  /** The primitives of the one type that `kind` names. */
  primitive: PrimitiveRule;
  sameValue: Rule;
  caseInsensitive: Rule;
  /** The text of a Temporal value. */
  temporal: Rule;
  /** A date or bytes, compared as `Eq.structural` would. */
  builtin: Rule;
  /** What `Eq.deep` leaves out. */
  ignored: Rule;
  /** Any value by its view, with plain data taken as it is: the default, and `Eq.data`. */
  structural: QuickStructural;
  /** Any value by its view, as options say. */
  deep: Structural;
  array: ListRule;
  tuple: TupleRule;
  unordered: ListRule;
  /** The contents of a typed array. */
  elements: ListRule;
  /** An object by whatever fields it has. */
  record: RecordRule;
  /** An object by the fields that are named. */
  struct: StructRule;
  variant: VariantRule;
  all: AllRule;
  by: ByRule;
  nullable: NullableRule;
  reverse: ReverseRule;
  lazy: LazyRule;
  /** A map or a set. */
  collection: OfValues;
  /** A list. */
  sequence: OfValues;
  /** Functions that cannot be looked into, such as the user's own. */
  opaque: Rule;
}

/** A rule whose `shape` tells the compiler what parts it has. */
export type ShapedRule<Shape extends RuleShape = RuleShape> = {
  [S in Shape]: Parts[S] & { readonly shape: S };
}[Shape];

export function shaped(rule: Rule): ShapedRule {
  return rule as ShapedRule;
}
