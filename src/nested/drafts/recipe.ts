// One run of a recipe: which values get drafts, and what the run gives.

import { isCollection } from '../../collections/collection.js';
import { containerOf } from '../../containers/container-of.js';
import { describe } from '../../equiv/core/errors.js';
import type { Fields } from '../../equiv/core/fields.js';
import { isImmerDraft } from '../../equiv/core/token.js';
import { HistoryState } from './history.js';
import { ListState } from './lists.js';
import { MapState } from './maps.js';
import { NativeMapState, NativeSetState } from './native.js';
import { ArrayState, RecordState } from './plain.js';
import { Resolution } from './resolve.js';
import { SetState } from './sets.js';
import { stateOf, type DraftState, type Parent, type Scope } from './state.js';

type StateClass = new (
  scope: Scope,
  base: never,
  parent: Parent | undefined,
  isNew: boolean,
) => DraftState;

const IMMERABLE = /* @__PURE__ */ Symbol.for('immer-draftable');

function stateClassFor(value: object): StateClass | undefined {
  switch (containerOf(value)?.shape) {
    case 'record':
      return RecordState;
    case 'sequence':
      return Array.isArray(value) ? ArrayState : ListState;
    case 'map':
      return isCollection(value) ? MapState : NativeMapState;
    case 'set':
      return isCollection(value) ? SetState : NativeSetState;
    case 'history':
      return HistoryState;
    case undefined:
      // Code that was written for Immer would go on to mutate it, in every version.
      if (!(IMMERABLE in value || (value.constructor as unknown as Fields)?.[IMMERABLE])) return;
      throw new TypeError(
        `produce makes no draft of ${describe(value)}, which is marked as immerable. ` +
          'Keep it as a plain object, or remove the mark and replace it whole.',
      );
  }
}

export class Run implements Scope {
  isFinished = false;
  private checks: (() => boolean)[] | undefined = undefined;

  constructor(
    readonly origins: Scope['origins'] = undefined,
    readonly sources: Scope['sources'] = undefined,
  ) {}

  open(part: unknown, parent: Parent | undefined, isNew: boolean): DraftState | undefined {
    if (typeof part !== 'object' || part === null) return undefined;
    const state = stateOf(part);
    if (state?.scope === this) return state;
    // A draft of another recipe counts as what it is now, and is never written to from here.
    if (state !== undefined) return this.open(state.current, parent, false);
    const State = stateClassFor(part);
    return State && new State(this, part as never, parent, isNew);
  }

  adopt(value: unknown): DraftState | undefined {
    if (typeof value !== 'object') return undefined;
    const state = this.open(value, undefined, true);
    // What gets no draft is not looked at again, so a draft inside it is refused now.
    if (state === undefined) this.snapshot(value);
    return state;
  }

  snapshot(value: unknown): unknown {
    return new Resolution().resolve(value);
  }

  relyOn(isIntact: () => boolean): void {
    (this.checks ??= []).push(isIntact);
  }

  /** The state that a recipe makes of `base`. */
  run(base: unknown, recipe: (draft: unknown) => unknown): unknown {
    if (isImmerDraft(base)) {
      throw new TypeError(
        "produce cannot start from an Immer draft. Pass Immer's current(draft), or in Redux " +
          'Toolkit wrap the case reducer in drafted, from equimap/toolkit.',
      );
    }
    try {
      const root = this.open(base, undefined, false);
      const draft = root === undefined ? base : root.draft;
      const returned = recipe(draft);
      if (this.checks?.some((isIntact) => !isIntact())) throw changedBothWays();
      if (returned === undefined || returned === draft) {
        return root === undefined ? base : new Resolution(this).resolve(root);
      }
      checkReturned(returned, root);
      return new Resolution(this).resolve(returned);
    } finally {
      this.isFinished = true;
    }
  }
}

function changedBothWays(): TypeError {
  return new TypeError(
    'An object that the recipe assigned was used both through the draft and directly, and a ' +
      'change could be lost. Once it is assigned, read it back from the draft, and change that.',
  );
}

function checkReturned(returned: unknown, root: DraftState | undefined): void {
  if (returned instanceof Promise) {
    // The rest of the recipe will fail on its finished draft, which this error has said already.
    returned.catch(() => {});
    throw new TypeError('A recipe cannot be async. Await what it needs first, then call produce.');
  }
  if (root?.isChanged) {
    throw new TypeError(
      'A recipe both changed its draft and returned another value. Do one or the other: ' +
        'an arrow function that changes its draft needs braces around its body.',
    );
  }
}
