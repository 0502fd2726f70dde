import type { Rules } from '../changes/rules.js';
import type { CodecOptions } from '../codec/options.js';
import type { Draft } from '../nested/drafts.js';

/** The options of `bind`. Every client of a document should give the same. */
export interface BindOptions<State> extends Rules, Pick<CodecOptions, 'strategies' | 'classes'> {
  /** The state of a new document. It never overwrites the state of one that is in use. */
  readonly initial: State;
  /** Checks each state, local or remote, and throws to refuse it. Its result is not used. */
  readonly validate?: (state: unknown) => unknown;
  /** Is told of bad remote content, of a container lost in a race, and of what listeners throw. The default logs it. */
  readonly onError?: (error: Error) => void;
}

/** A store whose state lies in a Yjs document. Its functions can be passed on by themselves. */
export interface Shared<State> {
  /** The current state. Costs O(1). */
  readonly getState: () => State;
  /** Calls `listener` when the state, `canUndo` or `canRedo` changes, until the result is called. */
  readonly subscribe: (listener: () => void) => () => void;
  /**
   * Edits the state as `produce` does, in one transaction. Costs what the recipe changes.
   * @throws if the result cannot be written or fails `validate`, and then nothing has changed.
   * @example shared.update((draft) => void draft.posts.get(7)!.likes++);
   */
  readonly update: (recipe: (draft: Draft<State>) => void | State) => void;
  /** Writes how `next` differs from the state, and throws as `update` does. Costs what the two do not share. */
  readonly setState: (next: State) => void;
  /** Takes back this binding's last update, but for what others have overwritten. Costs what that did. */
  readonly undo: () => void;
  /** Takes back the last `undo`. Costs what that did. */
  readonly redo: () => void;
  /** Whether there is an update to undo. */
  readonly canUndo: boolean;
  /** Whether there is an undo to take back. */
  readonly canRedo: boolean;
  /** Forgets what there is to undo and redo, which lets Yjs free it. Costs O(size of those steps). */
  readonly clearHistory: () => void;
  /** Stops following the document, which stays as it is. Later edits throw. */
  readonly destroy: () => void;
}
