import { current as immerCurrent, isPlainObject } from '@reduxjs/toolkit';
import { records } from '../containers/native.js';
import { MISSING } from '../contracts.js';
import { checkFunction } from '../equiv/core/errors.js';
import type { Fields } from '../equiv/core/fields.js';
import { isImmerDraft } from '../equiv/core/token.js';
import { isDraft, produce } from '../nested/drafts/produce.js';
import type { ReadOnly, Recipe } from '../nested/drafts/types.js';

/**
 * A case reducer whose state is a draft of `produce`, and so reaches into collections, which
 * Immer's does not. Another reducer can call it on its own draft. Costs what `produce` does.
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
    const before = immerCurrent(state);
    return writeBack(state, before, reduce(before, ...args));
  };
}

/** Makes Immer's draft say what ours did, so that the caller need not return the result. */
function writeBack(draft: unknown, before: unknown, after: unknown): unknown {
  if (after === before) return draft;
  if (Array.isArray(draft) && Array.isArray(after)) {
    draft.length = after.length;
    after.forEach((item, index) => item === (before as unknown[])[index] || (draft[index] = item));
    return draft;
  }
  if (!isPlainObject(before) || !isPlainObject(after)) return after;
  for (const { step, after: value } of records.pair(before, after)!) {
    if (value === MISSING) delete (draft as Fields)[step as PropertyKey];
    else (draft as Fields)[step as PropertyKey] = value;
  }
  return draft;
}
