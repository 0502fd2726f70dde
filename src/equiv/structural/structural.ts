import { compareAtoms, hashAtom, sameAtom } from '../core/atoms.js';
import type { Comparison } from '../core/comparison.js';
import type { Descent } from '../core/descent.js';
import { mix } from '../core/hash.js';
import { RecursiveRule } from '../core/recursive.js';
import type { Rule } from '../core/rule.js';
import { retainable, Sealed } from '../core/token.js';
import { View, viewOf } from './kinds.js';
import { ArrayRule, TupleRule } from './list.js';
import { RecordRule } from './record.js';
import { UnorderedRule } from './unordered.js';

/** Compares any value by its view. Subclasses change the views, or the rules for their contents. */
export abstract class Structural extends RecursiveRule {
  view(value: unknown): View | undefined {
    return viewOf(value);
  }

  /** The rule for what sits in a value under no name: a set's members, a map's values. */
  get member(): Rule {
    return this;
  }

  #list?: Rule;
  #record?: Rule;

  get list(): Rule {
    return (this.#list ??= new ArrayRule(this));
  }

  get record(): Rule {
    return (this.#record ??= new RecordRule(this));
  }

  get members(): Rule {
    return new UnorderedRule(this.member);
  }

  get entries(): Rule {
    return new UnorderedRule(new TupleRule([this, this.member]));
  }

  equalsInside(a: unknown, b: unknown, walk?: Comparison): boolean {
    const first = this.view(a);
    const second = this.view(b);
    if (!first || !second) return sameAtom(a, b);
    if (first.tag !== second.tag) return false;
    return first.form.rule(this).equals(first.content, second.content, walk);
  }

  hashInside(value: unknown, walk?: Descent): number {
    const view = this.view(value);
    if (!view) return hashAtom(value);
    return mix(hashAtom(view.tag), view.form.rule(this).hash(view.content, walk));
  }

  compareInside(a: unknown, walk: Descent | undefined, b: unknown): number {
    const first = this.view(a);
    const second = this.view(b);
    if (!first || !second) return first ? 1 : second ? -1 : compareAtoms(a, b);
    return (
      compareAtoms(first.tag, second.tag) ||
      first.form.rule(this).compare(first.content, second.content, walk)
    );
  }

  snapshotInside(value: unknown, walk?: Descent): unknown {
    const view = this.view(value);
    if (!view) return retainable(value);
    const { form } = view;
    const content = form.rule(this).snapshot(view.content, walk);
    const copies = form.rebuild && !form.distorts?.(view.content as never);
    const token = new View(view.tag, content, form, copies ? undefined : retainable(value));
    return form.frozen && !(content instanceof Sealed) ? token.open() : token;
  }
}
