import { describe, KeyError, wrongType } from '../core/errors.js';
import { fieldNames, type Fields } from '../core/fields.js';
import { publish, ruleOf } from '../core/publish.js';
import { compareAtoms, isObject, sameAtom } from '../core/atoms.js';
import type { Comparison } from '../core/comparison.js';
import type { Descent } from '../core/descent.js';
import type { Rule } from '../core/rule.js';
import { unseal } from '../core/token.js';
import type { Equiv, Order, OrderedEquiv } from '../core/types.js';
import { structuralRule } from '../structural/default.js';
import { kindOf, PLAIN } from '../structural/kinds.js';
import { RecordRule } from '../structural/record.js';
import { checkFieldNames } from './struct.js';

/** Plain objects by all their fields but the `omitted` ones. */
export class PlainRecordRule extends RecordRule {
  constructor(
    item: Rule,
    kind: string,
    args: readonly unknown[],
    readonly omitted: readonly PropertyKey[] = [],
  ) {
    super(item, kind, args);
  }

  /** An instance may hide state, so leaving it out would be a guess: that takes `Eq.deep`. */
  fits(value: unknown): boolean {
    const fields = unseal(value);
    const kind = kindOf(fields);
    if (kind || !isObject(fields)) return kind === PLAIN;
    throw new KeyError(
      `is ${describe(fields)}, but Eq.${this.kind} takes plain objects. ` +
        'For instances use Eq.pick, or Eq.deep({ ignore }).',
    );
  }

  override names(fields: Fields): PropertyKey[] {
    return fieldNames(fields).filter((name) => !this.omitted.includes(name));
  }

  override equals(a: unknown, b: unknown, walk?: Comparison): boolean {
    return this.fits(a) && this.fits(b) ? super.equals(a, b, walk) : sameAtom(a, b);
  }

  override hash(value: unknown, walk?: Descent): number {
    return this.fits(value) ? super.hash(value, walk) : 0;
  }

  override compare(a: unknown, b: unknown, walk?: Descent): number {
    return this.fits(a) && this.fits(b) ? super.compare(a, b, walk) : compareAtoms(a, b);
  }

  override snapshot(value: unknown, walk?: Descent): unknown {
    if (!this.fits(value)) throw wrongType(value, 'a plain object');
    return super.snapshot(value, walk);
  }
}

/** Plain objects used as dictionaries: the same keys, with equal values. Costs O(fields). */
export function record<T>(value: OrderedEquiv<T>): OrderedEquiv<Readonly<Record<string, T>>>;
export function record<T>(value: Equiv<T>): Equiv<Readonly<Record<string, T>>>;
export function record<T>(value: Order<T>): Order<Readonly<Record<string, T>>>;
export function record(value: unknown): unknown {
  const item = ruleOf(value, 'The argument of Eq.record');
  return publish(new PlainRecordRule(item, 'record', [item]));
}

/**
 * Plain objects by every field but the named ones, fields that are added later too.
 * Costs O(size of the other fields).
 * @example ValueSet.from(rows, Eq.omit('updatedAt'))
 */
export function omit<T>(...names: (keyof T)[]): OrderedEquiv<T> {
  checkFieldNames(names, 'Eq.omit');
  const omitted = names.map((name) => (typeof name === 'number' ? String(name) : name));
  return publish(new PlainRecordRule(structuralRule, 'omit', names, omitted));
}
