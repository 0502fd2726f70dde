import type { DeepChange, TrackedChange } from '../../changes/change.js';
import { changesUnder, diffDeep } from '../../changes/diff.js';
import { readRules, type Rules } from '../../changes/rules.js';
import { checkFunction } from '../../equiv/core/errors.js';
import type { Origins } from './origins.js';
import { produce } from './produce.js';
import { Run } from './recipe.js';
import { stateOf, type DraftState } from './state.js';
import type { Recipe } from './types.js';

/**
 * What `produce` gives, with the changes that lead to it, for `patchDeep` and `invertDeep`.
 * Costs what `produce` and `diffDeep` do.
 */
export function produceWithChanges<State>(
  state: State,
  recipe: Recipe<State>,
): [next: State, changes: DeepChange[]];
/**
 * Under rules, even `{}`, an item that the recipe moved is recorded as a move of that item,
 * and one that it edited as an edit of that item, with or without an id.
 * @example produceWithChanges(board, (draft) => { draft.cards.move(0, 1); }, {})
 */
export function produceWithChanges<State>(
  state: State,
  recipe: Recipe<State>,
  rules: Rules | undefined,
): [next: State, changes: TrackedChange[]];
export function produceWithChanges(
  state: unknown,
  recipe: Recipe<unknown>,
  rules?: Rules,
): [unknown, TrackedChange[]] {
  const base = stateOf(state)?.current ?? state;
  checkFunction(recipe, 'The recipe');
  if (rules === undefined) {
    const next = produce(base, recipe);
    return [next, diffDeep(base, next)];
  }
  const scope = readRules(rules, 'produceWithChanges');
  const origins = new Map<DraftState, Origins>();
  scope.identities.sources = new Map();
  const next = new Run(origins, scope.identities.sources).run(base, recipe);

  const byResult = new Map(Array.from(origins.keys(), (list) => [list.result, list]));
  const knownMoves = (before: unknown, after: unknown) => {
    const list = byResult.get(after);
    return list !== undefined && list.base === before ? origins.get(list)!.moves() : undefined;
  };
  return [next, changesUnder(scope, base, next, knownMoves)];
}
