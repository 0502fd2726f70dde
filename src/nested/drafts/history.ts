// Drafts of undo histories.

import type { UndoHistory } from '../../collections/history/undo-history.js';
import { checkFunction } from '../../equiv/core/errors.js';
import { DRAFT } from '../../equiv/core/token.js';
import { call, CollectionDraft, lend } from './object-draft.js';
import { DraftState, type Parent, type Resolver } from './state.js';

type History = UndoHistory<unknown>;

/** Stands above the drafts of the past and the future. */
const READ_ONLY: Parent = {
  markChanged() {
    throw new TypeError(
      'Only the present of a history can be changed. Go to the state with undo, redo or jump first.',
    );
  },
};

/** The version has no drafts in it. The state of its present lies beside it. */
export class HistoryState extends DraftState<History> {
  version: History = this.base;
  private child: DraftState | undefined = undefined;

  protected makeDraft(): object {
    return new HistoryDraft(this);
  }

  get present(): unknown {
    const { present } = this.live.version;
    return (this.child ??= this.open(present))?.draft ?? present;
  }

  /**
   * A step starts from the present as it was before the recipe's edits to it. Otherwise
   * `push(present.set(…))`, which edits the present in place, would leave nothing to undo.
   */
  setPresent(name: 'push' | 'replace', next: unknown): object {
    const { scope, version } = this.live;
    const value = scope.snapshot(next);
    this.version = version[name](value);
    this.child = scope.adopt(next);
    this.markChanged();
    return this.draft;
  }

  travel(name: string, args: unknown[]): object {
    const here = this.withEdits(this.child?.current);
    this.version = call(here, name, args) as History;
    if (this.version.present !== here.present) this.child = undefined;
    this.markChanged();
    return this.draft;
  }

  readOnly(states: readonly unknown[]): readonly unknown[] {
    const draftFor = (state: unknown) => this.scope.open(state, READ_ONLY, this.isNew)?.draft;
    return Object.freeze(states.map((state) => draftFor(state) ?? state));
  }

  build(resolver: Resolver): History {
    const { base } = this;
    const result = this.withEdits(resolver.part('present', this.child));
    // Comparing all states costs O(n), so it is left for a history that may have come back.
    const mayBeBase = Object.is(result.present, base.present);
    return mayBeBase && base.kind.equals(base, result, Object.is) ? base : result;
  }

  private withEdits(present: unknown): History {
    return this.child === undefined ? this.version : this.version.replace(present);
  }
}

class HistoryDraft extends CollectionDraft<HistoryState> {
  get present(): unknown {
    return this[DRAFT].present;
  }

  set present(next: unknown) {
    this.replace(next);
  }

  get past(): readonly unknown[] {
    return this[DRAFT].readOnly(this[DRAFT].live.version.past);
  }

  get future(): readonly unknown[] {
    return this[DRAFT].readOnly(this[DRAFT].live.version.future);
  }

  get limit(): number {
    return this[DRAFT].live.version.limit;
  }

  get undoCount(): number {
    return this[DRAFT].live.version.undoCount;
  }

  get redoCount(): number {
    return this[DRAFT].live.version.redoCount;
  }

  get canUndo(): boolean {
    return this.undoCount > 0;
  }

  get canRedo(): boolean {
    return this.redoCount > 0;
  }

  push(next: unknown): object {
    return this[DRAFT].setPresent('push', next);
  }

  replace(next: unknown): object {
    return this[DRAFT].setPresent('replace', next);
  }

  /** The callback gets each state as a draft of its own, so that it cannot change an old one. */
  map(callback: (state: unknown) => unknown): History {
    checkFunction(callback);
    const { current, scope } = this[DRAFT];
    return current.map((state) =>
      scope.snapshot(callback(scope.open(state, undefined, false)?.draft ?? state)),
    );
  }
}

lend(HistoryDraft, ['undo', 'redo', 'jump', 'clear'], (state, name, args) =>
  state.travel(name, args),
);
