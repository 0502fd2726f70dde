import { checkFunction } from '../equiv/core/errors.js';
import { isImmerDraft } from '../equiv/core/token.js';
import { isDraft, produce } from '../nested/drafts/produce.js';
import type { ReadOnly, Recipe } from '../nested/drafts/types.js';
import { runOnImmerDraft } from './immer-draft.js';

/**
 * A case reducer whose state is a draft of `produce`, and so reaches into collections, which
 * Immer's does not. Another reducer can call it on its own draft. Costs what `produce` does,
 * and what Immer would take for the edits to plain data.
 * @example
 * renamed: drafted((state, { payload }: PayloadAction<Post>) => {
 *   state.posts.get(payload.id)!.title = payload.title;
 * })
 */
export function drafted<State, Args extends unknown[]>(
  recipe: Recipe<State, Args>,
): (state: State, ...args: Args) => State;
/** The same for a recipe that names the type of its draft, as one outside a slice must. */
export function drafted<Writable, Args extends unknown[]>(
  recipe: (draft: Writable, ...args: Args) => NoInfer<ReadOnly<Writable>> | void,
): <State extends ReadOnly<Writable>>(state: State, ...args: Args) => State;
export function drafted(recipe: Recipe<unknown, unknown[]>): unknown {
  checkFunction(recipe, 'The argument of drafted');
  const reduce = produce(recipe);
  return (state: unknown, ...args: unknown[]) => {
    if (isDraft(state)) {
      const returned = recipe(state, ...args);
      return returned === undefined ? state : returned;
    }
    if (!isImmerDraft(state)) return reduce(state, ...args);
    return runOnImmerDraft(state, (draft) => recipe(draft, ...args));
  };
}
