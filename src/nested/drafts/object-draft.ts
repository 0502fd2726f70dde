// The drafts that are objects with methods: those of collections, and of native Maps and Sets.

import { checkFunction } from '../../equiv/core/errors.js';
import { DRAFT } from '../../equiv/core/token.js';
import { VIEW, viewOf, type View } from '../../equiv/structural/kinds.js';
import { INSPECT, type DraftState } from './state.js';

type Methods = Record<string, (...args: unknown[]) => unknown>;

export class ObjectDraft<State extends DraftState> {
  declare readonly [DRAFT]: State;

  constructor(state: State) {
    this[DRAFT] = state;
    // So that `list[0] = item` throws, as it does on a list.
    Object.freeze(this);
  }

  /** As a key, and in a comparison, a draft counts as what it is by now. */
  [VIEW](): View {
    return viewOf(this[DRAFT].current)!;
  }

  [INSPECT](): unknown {
    return this[DRAFT].printed;
  }
}

export class CollectionDraft<State extends DraftState> extends ObjectDraft<State> {
  get [Symbol.toStringTag](): string {
    return `${(this[DRAFT].base as Record<symbol, string>)[Symbol.toStringTag]}Draft`;
  }

  edit(edit: (draft: this) => void): this {
    checkFunction(edit);
    edit(this);
    return this;
  }

  equals(other: unknown, equiv?: unknown): unknown {
    const { current, scope } = this[DRAFT];
    return call(current, 'equals', [scope.snapshot(other), equiv]);
  }

  toJSON(): unknown {
    return call(this[DRAFT].current, 'toJSON', []);
  }
}

/** Calls a method that only some of the kinds behind a draft may have. */
export function call(target: unknown, name: string, args: unknown[]): unknown {
  return (target as Methods)[name](...args);
}

/** Gives a class of drafts the methods of these names, which all work in the way of `run`. */
export function lend<State extends DraftState>(
  { prototype }: { prototype: ObjectDraft<State> },
  names: readonly string[],
  run: (state: State, name: string, args: unknown[]) => unknown,
): void {
  for (const name of names) {
    const value = function (this: ObjectDraft<State>, ...args: unknown[]) {
      return run(this[DRAFT].live, name, args);
    };
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
  }
}
