import { compareAtoms, isObject, sameAtom } from '../core/atoms.js';
import type { Comparison } from '../core/comparison.js';
import type { Descent } from '../core/descent.js';
import { within, wrongType } from '../core/errors.js';
import { copyFields, setField, type Fields } from '../core/fields.js';
import { mix } from '../core/hash.js';
import { Rule, type RuleShape } from '../core/rule.js';
import { retainable, Retained, Sealed, tokenOfParts, unseal } from '../core/token.js';
import { usage } from '../core/usage.js';
import { kindOf, PLAIN } from '../structural/kinds.js';

export const STRUCT_SEED = 0x0c6a4a79;

/** Objects by the fields that are named, read as properties, so that getters count. */
export class StructRule extends Rule {
  constructor(
    kind: string,
    args: readonly unknown[],
    readonly names: readonly PropertyKey[],
    readonly rules: readonly Rule[],
  ) {
    super(kind, args);
  }

  override get shape(): RuleShape {
    return 'struct';
  }

  equals(a: unknown, b: unknown, walk?: Comparison): boolean {
    const first = unseal(a) as Fields;
    const second = unseal(b) as Fields;
    if (!isObject(first) || !isObject(second)) return sameAtom(a, b);
    const { names, rules } = this;
    const count = names.length;
    // The first two fields are read at places of their own, where the engine can remember them.
    if (count > 0 && !rules[0].equals(first[names[0]], second[names[0]], walk)) return false;
    if (count > 1 && !rules[1].equals(first[names[1]], second[names[1]], walk)) return false;
    for (let i = 2; i < count; i++) {
      if (!rules[i].equals(first[names[i]], second[names[i]], walk)) return false;
    }
    return true;
  }

  hash(value: unknown, walk?: Descent): number {
    usage.onUse?.(this);
    const fields = unseal(value) as Fields;
    if (!isObject(fields)) return 0;
    const { names, rules } = this;
    let hash = STRUCT_SEED;
    let i = 0;
    try {
      if (names.length > 1) {
        hash = mix(hash, rules[0].hash(fields[names[0]], walk));
        hash = mix(hash, rules[++i].hash(fields[names[1]], walk));
        i++;
      }
      for (; i < names.length; i++) hash = mix(hash, rules[i].hash(fields[names[i]], walk));
    } catch (error) {
      throw within(error, names[i]);
    }
    return hash;
  }

  compare(a: unknown, b: unknown, walk?: Descent): number {
    usage.onUse?.(this);
    const first = unseal(a) as Fields;
    const second = unseal(b) as Fields;
    if (!isObject(first) || !isObject(second)) return compareAtoms(a, b);
    const { names, rules } = this;
    let order = names.length > 0 ? rules[0].compare(first[names[0]], second[names[0]], walk) : 0;
    for (let i = 1; order === 0 && i < names.length; i++) {
      order = rules[i].compare(first[names[i]], second[names[i]], walk);
    }
    return order;
  }

  snapshot(value: unknown, walk?: Descent): unknown {
    if (!isObject(value)) throw wrongType(value, 'an object');
    const plain = kindOf(value) === PLAIN;
    const tokens = plain ? copyFields(value) : {};
    const { names, rules } = this;
    let anySealed = false;
    let i = 0;
    try {
      for (; i < names.length; i++) {
        const token = rules[i].snapshot((value as Fields)[names[i]], walk);
        if (!Object.is(token, tokens[names[i]])) setField(tokens, names[i], token);
        anySealed ||= token instanceof Sealed;
      }
    } catch (error) {
      throw within(error, names[i]);
    }
    if (!plain) return new Retained(tokens, value);
    for (const name in tokens) retainable(tokens[name]);
    return tokenOfParts(tokens, anySealed);
  }
}
