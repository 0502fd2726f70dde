// What the drafts of plain objects, arrays and native Maps share: each is copied whole, once.

import { isIdentical } from '../../contracts.js';
import { DraftState, stateOf, type Resolver } from './state.js';

/**
 * Until its first write, it keeps the states of its parts on the side, so that reading copies
 * nothing. From then on it has a copy, in which each such state takes the place of its part.
 */
export abstract class CopiedState<Base> extends DraftState<Base> {
  protected copy: Base | undefined = undefined;
  private children: Map<unknown, DraftState> | undefined = undefined;

  /** The part at a step, or `MISSING`. */
  protected abstract read(of: Base, step: unknown): unknown;
  /** Writes in place. `MISSING` removes. */
  protected abstract put(copy: Base, step: unknown, slot: unknown): void;
  protected abstract clone(of: Base): Base;
  protected abstract haveSameParts(a: Base, b: Base): boolean;
  /** Replaces the states in a copy with their values. Returns the base if it has the same parts. */
  protected abstract resolveCopy(copy: Base, resolver: Resolver): Base;

  /** Is told of each step of the copy that is written to. */
  protected touch(_step: unknown): void {}

  get source(): Base {
    return this.live.copy ?? this.base;
  }

  /** What the recipe gets for `slot`, which it has read at a step of the source. */
  draftAt(step: unknown, slot: unknown): unknown {
    if (typeof slot !== 'object' || slot === null) return slot;
    if (this.copy !== undefined && slot instanceof DraftState) return slot.draft;
    let child = this.childAt(step);
    if (child !== undefined) return child.draft;
    child = this.open(slot);
    if (child === undefined || (this.isNew && child === stateOf(slot))) return slot;
    // Another recipe's draft is not its child's base, so only a copy can keep the two together.
    if (child.base !== slot) this.ownCopy();
    if (this.copy === undefined) this.keepAside(step, child);
    else this.place(step, child);
    return child.draft;
  }

  /** Sets the part at a step. `MISSING` removes it. */
  write(step: unknown, value: unknown): void {
    const slot = this.slotFor(value);
    const old = this.read(this.source, step);
    const child = this.childAt(step);
    // Putting back what is there already is no write, be it the draft or the value itself.
    if (isIdentical(slot, child ?? old) || (isIdentical(value, old) && !child?.isChanged)) return;
    this.writable();
    this.place(step, slot);
  }

  /** The copy, to write to. */
  writable(): Base {
    const copy = this.ownCopy();
    if (!this.isChanged) this.markChanged();
    return copy;
  }

  /** The copy, which is made if there is none. */
  ownCopy(): Base {
    if (this.live.copy !== undefined) return this.copy!;
    if (this.isNew) {
      const asCopied = this.clone(this.base);
      this.scope.relyOn(() => this.haveSameParts(asCopied, this.base));
    }
    this.copy = this.clone(this.base);
    if (this.children === undefined) return this.copy;
    for (const [step, child] of this.children) {
      if (this.holds(step, child)) this.place(step, child);
    }
    this.children = undefined;
    return this.copy;
  }

  build(resolver: Resolver): Base {
    const { base, copy } = this;
    if (copy !== undefined) {
      return this.resolveCopy(resolver.isLastFor(this.scope) ? copy : this.clone(copy), resolver);
    }
    let result = base;
    for (const [step, child] of this.children!) {
      if (!this.holds(step, child)) continue;
      const value = resolver.part(step, child);
      if (value === this.read(base, step)) continue;
      if (result === base) result = this.clone(base);
      this.put(result, step, value);
    }
    return result;
  }

  private place(step: unknown, slot: unknown): void {
    this.put(this.copy!, step, slot);
    this.touch(step);
  }

  private keepAside(step: unknown, child: DraftState): void {
    (this.children ??= new Map()).set(step, child);
    if (this.isNew) this.scope.relyOn(() => !child.isChanged || this.holds(step, child));
  }

  private childAt(step: unknown): DraftState | undefined {
    const child = this.children?.get(step);
    return child !== undefined && this.holds(step, child) ? child : undefined;
  }

  /** Whether the base still has the part that a child was made for. Only a new one may not. */
  private holds(step: unknown, child: DraftState): boolean {
    return !this.isNew || this.read(this.base, step) === child.base;
  }
}
