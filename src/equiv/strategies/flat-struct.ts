// The fast path of `Eq.struct`, for two or more fields that are all primitives. It calls no other
// rule, and keeps one running hash instead of mixing one for each field. A property test holds it to the plain
// path. The first two fields are read at places of their own, where the engine can remember them.

import { compareAtoms, hashAtom, isObject, sameAtom } from '../core/atoms.js';
import { copyFields, type Fields } from '../core/fields.js';
import { absorb, absorbText, HASH_MASK, spread } from '../core/hash.js';
import type { Rule } from '../core/rule.js';
import { retainable, unseal } from '../core/token.js';
import { usage } from '../core/usage.js';
import { kindOf, PLAIN } from '../structural/kinds.js';
import { PrimitiveRule } from './primitives.js';
import { STRUCT_SEED, StructRule } from './struct-rule.js';

export function isFlat(parts: readonly Rule[]): boolean {
  return parts.length >= 2 && parts.every((part) => part instanceof PrimitiveRule);
}

export function absorbField(state: number, value: unknown): number {
  return typeof value === 'string'
    ? absorbText(state, value)
    : absorb(state, spread(hashAtom(value)));
}

export class FlatStructRule extends StructRule {
  override equals(a: unknown, b: unknown): boolean {
    const first = unseal(a) as Fields;
    const second = unseal(b) as Fields;
    if (!isObject(first) || !isObject(second)) return sameAtom(a, b);
    const { names } = this;
    if (!sameAtom(first[names[0]], second[names[0]])) return false;
    if (!sameAtom(first[names[1]], second[names[1]])) return false;
    for (let i = 2; i < names.length; i++) {
      if (!sameAtom(first[names[i]], second[names[i]])) return false;
    }
    return true;
  }

  override hash(value: unknown): number {
    usage.onUse?.(this);
    const fields = unseal(value) as Fields;
    if (!isObject(fields)) return 0;
    const { names } = this;
    let state = absorbField(absorbField(STRUCT_SEED, fields[names[0]]), fields[names[1]]);
    for (let i = 2; i < names.length; i++) state = absorbField(state, fields[names[i]]);
    return state & HASH_MASK;
  }

  override compare(a: unknown, b: unknown): number {
    usage.onUse?.(this);
    const first = unseal(a) as Fields;
    const second = unseal(b) as Fields;
    if (!isObject(first) || !isObject(second)) return compareAtoms(a, b);
    const { names } = this;
    let order =
      compareAtoms(first[names[0]], second[names[0]]) ||
      compareAtoms(first[names[1]], second[names[1]]);
    for (let i = 2; order === 0 && i < names.length; i++) {
      order = compareAtoms(first[names[i]], second[names[i]]);
    }
    return order;
  }

  override snapshot(value: unknown): unknown {
    const copy = isObject(value) && this.prepare(value);
    return copy ? Object.freeze(copy) : super.snapshot(value);
  }

  override prepare(value: object): object | undefined {
    if (kindOf(value) !== PLAIN) return undefined;
    const { names } = this;
    const rules = this.rules as PrimitiveRule[];
    const copy = copyFields(value as Fields);
    let fitting = 0;
    for (const name in copy) {
      if (!Object.prototype.hasOwnProperty.call(copy, name)) continue;
      let i = 0;
      while (i < names.length && names[i] !== name) i++;
      if (i === names.length) retainable(copy[name]);
      else if (rules[i].fits(copy[name])) fitting++;
    }
    return fitting === names.length ? copy : undefined;
  }
}
