import { isObject } from '../core/atoms.js';
import type { Comparison } from '../core/comparison.js';
import type { Descent } from '../core/descent.js';
import { describe, KeyError, within, wrongType } from '../core/errors.js';
import type { Fields } from '../core/fields.js';
import { hashString, mix } from '../core/hash.js';
import { publish } from '../core/publish.js';
import { Rule, type RuleShape } from '../core/rule.js';
import { retainable, reveal, Sealed, unseal, type Revealed } from '../core/token.js';
import type { Branded, Combined, Infer } from '../core/types.js';
import { checkFieldNames, rulesOf } from './struct.js';

/** A case's token from which the tag cannot be read, with that tag. */
class Tagged extends Sealed {
  constructor(
    token: unknown,
    readonly tag: string,
    /** The caller's object, where the case's own key has lost the tag. */
    readonly retained?: object,
  ) {
    super(token);
  }

  open(revealed?: Revealed): unknown {
    return this.retained ?? reveal(this.content, revealed);
  }
}

/** Objects by the rule that their tag field selects, ordered first as the cases are declared. */
export class VariantRule extends Rule {
  readonly tags: readonly string[];

  constructor(
    readonly field: PropertyKey,
    readonly cases: Readonly<Record<string, Rule>>,
  ) {
    super('variant', [field, cases]);
    this.tags = Object.keys(cases);
  }

  override get shape(): RuleShape {
    return 'variant';
  }

  tagOf(value: unknown): string {
    if (value instanceof Tagged) return value.tag;
    if (!isObject(value)) throw wrongType(value, 'an object');
    const tag = (value as Fields)[this.field];
    if (!isObject(tag) && Object.hasOwn(this.cases, String(tag))) return String(tag);
    const known = this.tags.map(describe).join(', ');
    const problem = `is ${describe(tag)}, which is no tag of this variant. Its tags are ${known}.`;
    throw within(new KeyError(problem), this.field);
  }

  equals(a: unknown, b: unknown, walk?: Comparison): boolean {
    const tag = this.tagOf(a);
    return tag === this.tagOf(b) && this.cases[tag].equals(unseal(a), unseal(b), walk);
  }

  hash(value: unknown, walk?: Descent): number {
    const tag = this.tagOf(value);
    return mix(hashString(tag), this.cases[tag].hash(unseal(value), walk));
  }

  compare(a: unknown, b: unknown, walk?: Descent): number {
    const tag = this.tagOf(a);
    const other = this.tagOf(b);
    if (tag !== other) return this.tags.indexOf(tag) - this.tags.indexOf(other);
    return this.cases[tag].compare(unseal(a), unseal(b), walk);
  }

  snapshot(value: unknown, walk?: Descent): unknown {
    const tag = this.tagOf(value);
    const token = this.cases[tag].snapshot(value, walk);
    if (token instanceof Sealed || token === value) return new Tagged(token, tag);
    const keptTag = isObject(token) && String((token as Fields)[this.field]) === tag;
    return keptTag ? token : new Tagged(token, tag, retainable(value as object));
  }
}

/** The union that a tag field and an object of cases describe. */
export type VariantOf<Field extends PropertyKey, Cases> = {
  [Tag in keyof Cases]: { [F in Field]: Tag } & Infer<Cases[Tag]>;
}[keyof Cases];

/**
 * A discriminated union: the tag in `field` selects the strategy. Costs what that case does.
 * @example Eq.variant('type', { circle: Eq.pick('radius'), square: Eq.pick('side') })
 */
export function variant<Field extends PropertyKey, Cases extends Record<string, Branded>>(
  field: Field,
  cases: Cases,
): Combined<VariantOf<Field, Cases>, Cases[keyof Cases]> {
  checkFieldNames([field], 'Eq.variant');
  return publish(new VariantRule(field, rulesOf(cases, 'Eq.variant')));
}
