import { compareAtoms, hashAtom, isObject, sameAtom } from '../core/atoms.js';
import type { Comparison } from '../core/comparison.js';
import { Descent } from '../core/descent.js';
import type { Rule } from '../core/rule.js';
import { GAVE_UP, quickCompare, quickCopy, quickEquals, quickHash } from './quick.js';
import { tokenFacts } from './record.js';
import { Structural } from './structural.js';

/**
 * `Structural` with its fast paths. All but `equals` take them only at the top of a key,
 * because below it the walk has to count every level. They call the walk themselves, and not
 * through `super`, to save a stack frame at each of those levels.
 */
export class QuickStructural extends Structural {
  override readonly hashesAtoms = true;

  override equals(a: unknown, b: unknown, walk?: Comparison): boolean {
    return this.#equals(a, b, 2, walk);
  }

  override matches(probe: unknown, token: unknown): boolean {
    return this.#equals(probe, token, tokenFacts.anyHasSymbols ? 2 : 1);
  }

  override sameToken(a: unknown, b: unknown): boolean {
    return this.#equals(a, b, tokenFacts.anyHasSymbols ? 2 : 0);
  }

  #equals(a: unknown, b: unknown, unknownSides: number, walk?: Comparison): boolean {
    if (a === b) return true;
    if (!isObject(a) || !isObject(b)) return sameAtom(a, b);
    const equal = walk?.verdict(this, a, b) ?? quickEquals(a, b, unknownSides);
    return equal === GAVE_UP ? super.equals(a, b, walk) : equal;
  }

  override hash(value: unknown, walk?: Descent): number {
    if (!isObject(value)) return hashAtom(value);
    const hash = walk ? GAVE_UP : quickHash(value);
    return hash === GAVE_UP ? (walk ?? new Descent()).visit(this, this.hashInside, value) : hash;
  }

  override compare(a: unknown, b: unknown, walk?: Descent): number {
    if (!isObject(a) || !isObject(b)) return compareAtoms(a, b);
    if (a === b) return 0;
    const order = walk ? GAVE_UP : quickCompare(a, b, 2);
    return order === GAVE_UP
      ? (walk ?? new Descent()).visit(this, this.compareInside, a, b)
      : order;
  }

  override snapshot(value: unknown, walk?: Descent): unknown {
    if (!isObject(value)) return value;
    const copy = walk ? undefined : this.unfrozenToken(value);
    return copy
      ? Object.freeze(copy)
      : (walk ?? new Descent()).visit(this, this.snapshotInside, value);
  }

  override unfrozenToken(value: object): object | undefined {
    const copy = quickCopy(value);
    return copy === GAVE_UP ? undefined : copy;
  }
}

/** The rule behind `Eq.structural`. */
export const structuralRule: Structural = /* @__PURE__ */ new QuickStructural('structural');

/**
 * Whether two values are equal under `Eq.structural`. It takes cycles and any depth.
 * Costs O(size of the values), less what they share.
 */
export function equals(a: unknown, b: unknown): boolean {
  return structuralRule.equals(a, b);
}

/** `rule.snapshot(key)`, with a call of its own for the default rule that no other can slow down. */
export function tokenOf(rule: Rule, key: unknown): unknown {
  return rule === structuralRule ? structuralRule.snapshot(key) : rule.snapshot(key);
}
