import { compareAtoms } from '../core/atoms.js';
import type { Comparison } from '../core/comparison.js';
import type { Descent } from '../core/descent.js';
import { within } from '../core/errors.js';
import { copyFields, fieldNames, hasField, type Fields } from '../core/fields.js';
import { HASH_MASK, hashName, mix } from '../core/hash.js';
import { Rule, type RuleShape } from '../core/rule.js';
import { retainable, Sealed, tokenOfParts, unseal } from '../core/token.js';

/** Asking an object for its symbols is slow. Until a token has one, no token needs asking. */
let anyTokenHasSymbols = false;

export function tokensMayHaveSymbols(): boolean {
  return anyTokenHasSymbols;
}

export function hasSymbols(object: object): boolean {
  return Object.getOwnPropertySymbols(object).length > 0;
}

/** Objects by whatever own enumerable fields they have, in any order. */
export class RecordRule extends Rule {
  constructor(
    readonly item: Rule,
    kind = 'record',
    args: readonly unknown[] = [item],
  ) {
    super(kind, args);
  }

  override get shape(): RuleShape {
    return 'record';
  }

  /** The rule for a field that is compared. */
  at(_name: PropertyKey): Rule {
    return this.item;
  }

  /** The names of the fields that are compared. */
  names(fields: Fields): PropertyKey[] {
    return fieldNames(fields);
  }

  equals(a: unknown, b: unknown, walk?: Comparison): boolean {
    const first = unseal(a) as Fields;
    const second = unseal(b) as Fields;
    const names = this.names(first);
    if (names.length !== this.names(second).length) return false;
    for (const name of names) {
      if (!this.has(second, name)) return false;
      if (!this.at(name).equals(first[name], second[name], walk)) return false;
    }
    return true;
  }

  /** Whether a name that is compared in another object is compared in this one too. */
  protected has(fields: Fields, name: PropertyKey): boolean {
    return hasField(fields, name);
  }

  hash(value: unknown, walk?: Descent): number {
    const fields = unseal(value) as Fields;
    let sum = 0;
    for (const name of this.names(fields)) {
      try {
        const hash = this.at(name).hash(fields[name], walk);
        // Symbol keys stay out of the hash, so that a reading need not look for them.
        if (typeof name === 'string') sum = (sum + mix(hashName(name), hash)) & HASH_MASK;
      } catch (error) {
        throw within(error, name);
      }
    }
    return sum;
  }

  compare(a: unknown, b: unknown, walk?: Descent): number {
    const first = unseal(a) as Fields;
    const second = unseal(b) as Fields;
    const names = this.names(first).sort(compareAtoms);
    const others = this.names(second).sort(compareAtoms);
    for (let i = 0; i < names.length && i < others.length; i++) {
      const name = names[i];
      const order =
        compareAtoms(name, others[i]) || this.at(name).compare(first[name], second[name], walk);
      if (order !== 0) return order;
    }
    return names.length - others.length;
  }

  snapshot(value: unknown, walk?: Descent): unknown {
    const tokens = copyFields(value as Fields);
    let anySealed = false;
    for (const name of this.names(tokens)) {
      try {
        tokens[name] = this.at(name).snapshot(tokens[name], walk);
      } catch (error) {
        throw within(error, name);
      }
      anySealed ||= tokens[name] instanceof Sealed;
      anyTokenHasSymbols ||= typeof name === 'symbol';
    }
    Object.values(tokens).forEach(retainable);
    return tokenOfParts(tokens, anySealed);
  }
}
