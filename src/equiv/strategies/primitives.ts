import { compareAtoms, hashAtom } from '../core/atoms.js';
import { wrongType } from '../core/errors.js';
import { publish } from '../core/publish.js';
import { Rule, type RuleShape } from '../core/rule.js';
import type { OrderedEquiv } from '../core/types.js';
import { structuralRule } from '../structural/default.js';
import { View, viewOf } from '../structural/kinds.js';
import { AtomRule, atoms } from '../structural/list.js';

/** The primitives of the one type that `kind` names. */
export class PrimitiveRule extends AtomRule {
  override get shape(): RuleShape {
    return 'primitive';
  }

  fits(value: unknown): boolean {
    // `typeof` is far cheaper beside a literal than as a value, so the common types go first.
    const type =
      typeof value === 'string' ? 'string' : typeof value === 'number' ? 'number' : typeof value;
    return type === this.kind;
  }

  override snapshot(value: unknown): unknown {
    if (this.fits(value)) return value;
    throw wrongType(value, `a ${this.kind}`);
  }
}

class SameValueRule extends AtomRule {
  override get shape(): RuleShape {
    return 'sameValue';
  }

  override equals(a: unknown, b: unknown): boolean {
    return Object.is(a, b);
  }

  override compare(a: unknown, b: unknown): number {
    return compareAtoms(a, b) || +Object.is(b, -0) - +Object.is(a, -0);
  }
}

/** The objects of one built-in kind whose content holds no further values. */
class BuiltinRule extends Rule {
  constructor(
    kind: string,
    readonly tag: string,
  ) {
    super(kind);
  }

  override get shape(): RuleShape {
    return 'builtin';
  }

  equals(a: unknown, b: unknown): boolean {
    return this.compare(a, b) === 0;
  }

  hash(value: unknown): number {
    const view = this.#view(value);
    return view ? view.form.rule(structuralRule).hash(view.content) : hashAtom(value);
  }

  compare(a: unknown, b: unknown): number {
    const first = this.#view(a);
    const second = this.#view(b);
    if (!first || !second) return first ? 1 : second ? -1 : compareAtoms(a, b);
    return first.form.rule(structuralRule).compare(first.content, second.content);
  }

  snapshot(value: unknown): unknown {
    const view = this.#view(value);
    if (!view) throw wrongType(value, `a ${this.tag}`);
    const { tag, content, form } = view;
    return new View(tag, form.rule(structuralRule).snapshot(content), form);
  }

  #view(value: unknown): View | undefined {
    const view = viewOf(value);
    return view?.tag === this.tag ? view : undefined;
  }
}

const primitive = <T>(type: string): OrderedEquiv<T> => publish(new PrimitiveRule(type));
const builtin = <T>(kind: string, tag: string): OrderedEquiv<T> =>
  publish(new BuiltinRule(kind, tag));

/** The default: data by its contents, all else by identity. Costs O(size of the value). */
export const structural: OrderedEquiv<unknown> = /* @__PURE__ */ publish(structuralRule);

/** As the native `Map` compares: objects by identity, `NaN` equal to itself, `0` to `-0`. */
export const identity: OrderedEquiv<unknown> = /* @__PURE__ */ publish(atoms);

/** As `Object.is` compares: like `identity`, but `-0` differs from `0` and comes before it. */
export const sameValue: OrderedEquiv<unknown> = /* @__PURE__ */ publish(
  /* @__PURE__ */ new SameValueRule('sameValue'),
);

/** Strings, ordered by UTF-16 code unit. Costs O(length). */
export const string = /* @__PURE__ */ primitive<string>('string');

/** Numbers, in ascending order with `NaN` last. `NaN` equals itself, and `0` equals `-0`. */
export const number = /* @__PURE__ */ primitive<number>('number');

/** Bigints, in ascending order. */
export const bigint = /* @__PURE__ */ primitive<bigint>('bigint');

/** Booleans, `false` first. */
export const boolean = /* @__PURE__ */ primitive<boolean>('boolean');

/** Dates by their time, with invalid ones equal and last. Keys are copied in and out. */
export const date = /* @__PURE__ */ builtin<Date>('date', 'Date');

/** A `Uint8Array` or `Buffer` by its bytes. Keys are copied in and out. Costs O(length). */
// Annotated, as the inferred type has an argument that TypeScript 5.6 refuses.
export const bytes: OrderedEquiv<Uint8Array> = /* @__PURE__ */ builtin('bytes', 'Uint8Array');
