import { compareAtoms, hashAtom, sameAtom } from '../core/atoms.js';
import type { Comparison } from '../core/comparison.js';
import type { Descent } from '../core/descent.js';
import { KeyError, unreadable, within } from '../core/errors.js';
import { mix } from '../core/hash.js';
import { Rule, type RuleShape } from '../core/rule.js';
import { retainable, Sealed, tokenOfParts, unseal } from '../core/token.js';

export const LIST_SEED = 5;

/** Above the longest array that V8 can fill. Only a sparse one is longer. */
export const MAX_ELEMENTS = 2 ** 27;

function checkLength({ length }: readonly unknown[]): void {
  if (length > MAX_ELEMENTS) throw new KeyError('is longer than 2 ** 27 elements. Use a Map.');
}

/** Values that are not looked into. */
export class AtomRule extends Rule {
  override get shape(): RuleShape {
    return 'identity';
  }

  equals(a: unknown, b: unknown): boolean {
    return sameAtom(a, b);
  }

  hash(value: unknown): number {
    return hashAtom(value);
  }

  compare(a: unknown, b: unknown): number {
    return compareAtoms(a, b);
  }

  snapshot(value: unknown): unknown {
    return retainable(value);
  }
}

export const atoms = /* @__PURE__ */ new AtomRule('identity');

/** Arrays, element by element, ordered as words are in a dictionary. */
export abstract class ListRule extends Rule {
  /** The error for a value that does not fit. A rule for a view's content never meets one. */
  declare refuse?: (value: unknown) => KeyError;

  override get shape(): RuleShape {
    return 'array';
  }

  /** The rule for the element at an index. */
  abstract at(index: number): Rule;

  fits(value: unknown): value is readonly unknown[] {
    return Array.isArray(value);
  }

  equals(a: unknown, b: unknown, walk?: Comparison): boolean {
    a = unseal(a);
    b = unseal(b);
    if (!this.fits(a) || !this.fits(b)) return sameAtom(a, b);
    return a.length === b.length && this.equalElements(a, b, walk);
  }

  protected equalElements(a: readonly unknown[], b: readonly unknown[], walk?: Comparison) {
    for (let i = 0; i < a.length; i++) if (!this.at(i).equals(a[i], b[i], walk)) return false;
    return true;
  }

  hash(value: unknown, walk?: Descent): number {
    const list = unseal(value);
    if (!this.fits(list)) return 0;
    if (Array.isArray(list)) checkLength(list);
    let hash = LIST_SEED;
    let i = 0;
    try {
      for (; i < list.length; i++) hash = this.fold(hash, this.at(i).hash(list[i], walk));
    } catch (error) {
      throw within(error, i);
    }
    return hash;
  }

  protected fold(hash: number, element: number): number {
    return mix(hash, element);
  }

  compare(a: unknown, b: unknown, walk?: Descent): number {
    a = unseal(a);
    b = unseal(b);
    if (!this.fits(a) || !this.fits(b)) return compareAtoms(a, b);
    const first = this.arrange(a, walk);
    const second = this.arrange(b, walk);
    for (let i = 0; i < first.length && i < second.length; i++) {
      const order = this.at(i).compare(first[i], second[i], walk);
      if (order !== 0) return order;
    }
    return first.length - second.length;
  }

  /** The elements in the sequence in which `compare` takes them. */
  protected arrange(list: readonly unknown[], _walk?: Descent): readonly unknown[] {
    return list;
  }

  snapshot(value: unknown, walk?: Descent): unknown {
    if (!this.fits(value)) throw this.refuse!(value);
    checkLength(value);
    const tokens = new Array<unknown>(value.length);
    let anySealed = false;
    let i = 0;
    try {
      for (; i < tokens.length; i++) {
        tokens[i] = this.at(i).snapshot(value[i], walk);
        anySealed ||= tokens[i] instanceof Sealed;
      }
    } catch (error) {
      throw within(error, i);
    }
    return tokenOfParts(tokens, anySealed);
  }
}

/** Arrays whose elements all go by one rule. */
export class ArrayRule extends ListRule {
  constructor(
    readonly item: Rule,
    kind = 'array',
  ) {
    super(kind, [item]);
  }

  at(): Rule {
    return this.item;
  }
}

/** Arrays of a fixed length with a rule for each place. */
export class TupleRule extends ListRule {
  constructor(readonly items: readonly Rule[]) {
    super('tuple', items);
  }

  override get shape(): RuleShape {
    return 'tuple';
  }

  at(index: number): Rule {
    return this.items[index];
  }

  override fits(value: unknown): value is readonly unknown[] {
    return Array.isArray(value) && value.length === this.items.length;
  }
}

/** The contents of typed arrays. Its token is a typed copy, for a view to seal. */
class ElementsRule extends ArrayRule {
  override get shape(): RuleShape {
    return 'elements';
  }

  override fits(value: unknown): value is readonly unknown[] {
    return ArrayBuffer.isView(value);
  }

  override hash(value: unknown, walk?: Descent): number {
    // A detached array looks empty, and only copying it shows that it is not.
    if (!walk?.horizon && !(this.fits(value) && value.length > 0)) this.snapshot(value);
    return super.hash(value, walk);
  }

  override snapshot(value: unknown): unknown {
    try {
      // Not `value.slice()`, which on a Buffer shares the memory.
      return Uint8Array.prototype.slice.call(value);
    } catch {
      throw unreadable();
    }
  }
}

export const elements = /* @__PURE__ */ new ElementsRule(atoms, 'elements');
