import { checkFunction, describe } from '../../equiv/core/errors.js';
import { Run } from './recipe.js';
import { stateOf, type DraftState } from './state.js';
import type { ReadOnly, Recipe } from './types.js';

type AnyRecipe = (draft: unknown, ...args: unknown[]) => unknown;

/**
 * The state that a recipe makes by changing a draft of `state`, which itself stays as it is. It is
 * `state` if nothing changed. Costs a lookup for each part that is read, and a write for each that
 * changed: O(log n) in a collection, and a copy of a plain object, an array, a Map or a Set.
 * @example produce(state, (draft) => { draft.posts.get(id)!.title = 'Ship it'; })
 */
export function produce<State>(state: State, recipe: Recipe<State>): State;
/**
 * A function that runs a recipe on the state that it is given, with any further arguments.
 * @example const rename = produce<Post, [string]>((post, title) => { post.title = title; })
 */
export function produce<State, Args extends unknown[] = []>(
  recipe: Recipe<State, Args>,
): (state: State, ...args: Args) => State;
/** The same for a recipe that names the type of its draft, such as `(draft: Draft<Post>) => …`. */
export function produce<Writable, Args extends unknown[] = []>(
  recipe: (draft: Writable, ...args: Args) => NoInfer<ReadOnly<Writable>> | void,
): <State extends ReadOnly<Writable>>(state: State, ...args: Args) => State;
export function produce(first: unknown, recipe?: unknown): unknown {
  if (typeof first === 'function' && recipe === undefined) {
    return (state: unknown, ...args: unknown[]) =>
      new Run().run(state, (draft) => (first as AnyRecipe)(draft, ...args));
  }
  checkFunction(recipe, 'The recipe');
  return new Run().run(first, recipe as AnyRecipe);
}

function stateBehind(draft: unknown, caller: string): DraftState {
  const state = stateOf(draft);
  if (state !== undefined) return state.live;
  throw new TypeError(
    `${caller} takes a draft of equimap's produce, but got ${describe(draft)}. Ask isDraft first.`,
  );
}

/**
 * What a draft is by now, as a value with no draft in it, which later edits leave alone.
 * Costs what ending the recipe would.
 */
export function current<T>(draft: T): T {
  return stateBehind(draft, 'current').current as T;
}

/** The value that a draft started from. Costs O(1). */
export function original<T>(draft: T): T {
  return stateBehind(draft, 'original').base as T;
}

/** Whether a value is a draft that `produce` has handed to a recipe. Costs O(1). */
export function isDraft(value: unknown): boolean {
  return stateOf(value) !== undefined;
}
