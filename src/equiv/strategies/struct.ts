import { describe } from '../core/errors.js';
import { copyFields, fieldNames, type Fields } from '../core/fields.js';
import { isStrategy, publish, ruleOf } from '../core/publish.js';
import type { Rule } from '../core/rule.js';
import type { Branded, Combined, Infer, OrderedEquiv } from '../core/types.js';
import { structuralRule } from '../structural/default.js';
import { kindOf, PLAIN } from '../structural/kinds.js';
import { FlatStructRule, isFlat } from './flat-struct.js';
import { StructRule } from './struct-rule.js';

/** An object of strategies as an object of rules. */
export function rulesOf(strategies: unknown, owner: string): Record<PropertyKey, Rule> {
  if (kindOf(strategies) !== PLAIN || isStrategy(strategies)) {
    throw new TypeError(`${owner} takes an object of strategies, but got ${describe(strategies)}.`);
  }
  const rules = copyFields(strategies as Fields);
  for (const name of fieldNames(rules)) {
    rules[name] = ruleOf(rules[name], `"${String(name)}" in ${owner}`);
  }
  return rules as Record<PropertyKey, Rule>;
}

export function checkFieldNames(names: readonly unknown[], owner: string): void {
  for (const name of names) {
    if (!['string', 'number', 'symbol'].includes(typeof name)) {
      throw new TypeError(`${owner} takes field names as arguments, but got ${describe(name)}.`);
    }
  }
}

type Flatten<T> = { [P in keyof T]: T[P] } & {};
type OptionalNames<F> = { [P in keyof F]: undefined extends Infer<F[P]> ? P : never }[keyof F];

/** The object type that an object of strategies describes. */
export type StructOf<F> = Flatten<
  { -readonly [P in Exclude<keyof F, OptionalNames<F>>]: Infer<F[P]> } & {
    -readonly [P in OptionalNames<F>]?: Infer<F[P]>;
  }
>;

/**
 * Objects by the given fields, compared and ordered as declared: the fast path for records.
 * Other fields come along by reference. Costs what its parts do.
 * @example Eq.struct({ x: Eq.number, y: Eq.number })
 */
export function struct<F extends Record<PropertyKey, Branded>>(
  fields: F,
): Combined<StructOf<F>, F[keyof F]> {
  const rules = rulesOf(fields, 'Eq.struct');
  const names = fieldNames(rules);
  const parts = names.map((name) => rules[name]);
  const Struct = isFlat(parts) ? FlatStructRule : StructRule;
  return publish(new Struct('struct', [rules], names, parts));
}

/**
 * Objects by the named fields alone, each compared structurally. Costs O(size of those fields).
 * @example ValueSet.from(users, Eq.pick('id'))
 */
export function pick<T>(...names: (keyof T)[]): OrderedEquiv<T> {
  checkFieldNames(names, 'Eq.pick');
  if (names.length === 0) throw new TypeError('Eq.pick needs the name of at least one field.');
  const parts = names.map(() => structuralRule);
  return publish(new StructRule('pick', names, names, parts));
}
