// A draft is what a recipe holds. Behind each is a state, which knows the value that the draft
// stands for, its `base`, and what the recipe has done to it. No base is ever written to.
//
//   state ──base──▶ { posts, user }       a part gets a state when the recipe first reads it,
//     │                                   and a value gets one when the recipe assigns it
//     └─ state ──base──▶ ValueMap
//          └─ state ──base──▶ { title }   a write marks its state and those above it as changed
//
// A slot is what a draft keeps in the place of a part: its state if it has one, and else its value.

import { DRAFT } from '../../equiv/core/token.js';
import { Origins } from './origins.js';

export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

/** What is told of a write below it. */
export interface Parent {
  markChanged(): void;
}

/** One run of a recipe. */
export interface Scope {
  readonly isFinished: boolean;
  /** For each list and array that is edited, if the recipe's moves are wanted. */
  readonly origins: Map<DraftState, Origins> | undefined;
  /** The base of each result, if the recipe's changes are wanted. */
  readonly sources: Map<unknown, unknown> | undefined;
  /** The state for a part of a base, or `undefined` for one that gets no draft. */
  open(part: unknown, parent: Parent | undefined, isNew: boolean): DraftState | undefined;
  /** The state for a value that the recipe assigns, or `undefined` for one that gets no draft. */
  adopt(value: unknown): DraftState | undefined;
  /** What a value is by now, with no draft in it. */
  snapshot(value: unknown): unknown;
  /** Asks at the end whether an assigned object, which the recipe can still write to, is intact. */
  relyOn(isIntact: () => boolean): void;
}

/** One pass that turns drafts into values. */
export interface Resolver {
  /** Whether a recipe ends with this pass, so that its states may give their copies away. */
  isLastFor(scope: Scope): boolean;
  /** The value for the state, draft or new value at a step. */
  part(step: unknown, part: unknown): unknown;
}

export abstract class DraftState<Base = unknown> implements Parent {
  /** Whether the recipe has written to this draft, or to one below it. */
  isChanged = false;
  /** The last pass that reached this state, and what it made of it. */
  resolver: Resolver | undefined = undefined;
  result: unknown = undefined;
  private made: object | undefined = undefined;

  constructor(
    readonly scope: Scope,
    readonly base: Base,
    private readonly parent: Parent | undefined,
    /** Whether the base came from the recipe, and so may have drafts anywhere inside it. */
    readonly isNew: boolean,
  ) {}

  protected abstract makeDraft(): object;

  /** The value of a changed draft, which is the base if the changes came to nothing. */
  abstract build(resolver: Resolver): Base;

  get draft(): object {
    return (this.made ??= this.makeDraft());
  }

  /** This state, unless its recipe has ended. */
  get live(): this {
    if (!this.scope.isFinished) return this;
    throw new TypeError(
      'This draft was used after its recipe ended. Use the result of produce, or keep current(draft).',
    );
  }

  /** What the draft is by now, with no draft in it. */
  get current(): Base {
    return this.scope.snapshot(this.live) as Base;
  }

  /** What a console shows for the draft. */
  get printed(): unknown {
    return this.scope.isFinished ? 'Draft (finished)' : this.current;
  }

  markChanged(): void {
    // A loop, as a recipe may have read its way to any depth.
    let next: Parent | undefined = this.parent;
    for (; next instanceof DraftState && !next.isChanged; next = next.parent) next.isChanged = true;
    if (!(next instanceof DraftState)) next?.markChanged();
    this.isChanged = true;
  }

  protected open(part: unknown): DraftState | undefined {
    return this.scope.open(part, this, this.isNew);
  }

  /** The slot for a value that the recipe assigns. */
  protected slotFor(value: unknown): unknown {
    return this.scope.adopt(value) ?? value;
  }

  /** A slot of this draft, with a state in it if its value gets one. */
  protected opened(slot: unknown): unknown {
    return slot instanceof DraftState ? slot : (this.open(slot) ?? slot);
  }

  /** What a list or an array tells of its edits, if moves are wanted. `size` is that of its base. */
  protected origins(size: number): Origins | undefined {
    const all = this.scope.origins;
    if (all !== undefined && !all.has(this)) {
      all.set(
        this,
        new Origins(size, (slot) => slot instanceof DraftState && slot.parent === this),
      );
    }
    return all?.get(this);
  }
}

/** The state behind a draft, or `undefined` for any other value. */
export function stateOf(value: unknown): DraftState | undefined {
  if (typeof value !== 'object' || value === null || !(DRAFT in value)) return undefined;
  const state = value[DRAFT];
  return state instanceof DraftState && state.draft === value ? state : undefined;
}

/** What a recipe gets for a slot. */
export function draftIn(slot: unknown): unknown {
  return slot instanceof DraftState ? slot.draft : slot;
}

/** The object that the recipe assigned, if this is a draft of one, and else the value itself. */
export function assignedAs(value: unknown): unknown {
  const state = stateOf(value);
  return state?.isNew ? state.base : value;
}

/** What a callback made of a value, unless it was written as a recipe, which returns nothing. */
export function replacement(old: unknown, result: unknown, method: string): unknown {
  if (result !== undefined || stateOf(old) === undefined) return result;
  throw new TypeError(
    `The callback of ${method} got a draft and returned undefined, which would replace it. ` +
      'Return the draft, or use set to store undefined.',
  );
}

/** What a slot stands for, before any edit to its state. */
export function baseIn(slot: unknown): unknown {
  return slot instanceof DraftState ? slot.base : slot;
}
