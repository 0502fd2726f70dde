import { isCollection } from '../collections/collection.js';
import { isKeyed, type Keyed } from '../collections/core/keyed.js';
import { MISSING } from '../contracts.js';
import { describe } from '../equiv/core/errors.js';
import { commonContainer } from './containers/container-of.js';
import { pairKeyed } from './containers/pair-keyed.js';
import { deltaOf, type Delta } from './delta.js';
import type { Item } from './items.js';
import { Merge, type Outcome } from './merge.js';
import type { HistoryOf } from './path-types.js';

/** A step that changed more of a collection than this is not redone for the sake of sharing. */
const MAX_REWRITES = 1000;

/**
 * Takes in an edit made elsewhere, so that undo and redo keep it. `next` becomes the present with
 * no new step, and every other state takes the same edit, which wins where a step changed the same
 * field. Costs one `diffDeep`, and for each state what the edit and that step cost.
 * @example rebase(history, patchDeep(history.present, changesFromServer))
 */
export function rebase<H extends HistoryOf<unknown>>(history: H, next: H['present']): H;
export function rebase(history: unknown, next: unknown): unknown {
  if (!isCollection(history) || history.shape !== 'history') {
    throw new TypeError(`rebase takes an UndoHistory, but got ${describe(history)}.`);
  }
  const delta = deltaOf(history.present, next);
  if (delta === undefined) return history.replace(next);
  const merge = new Rebase();
  const past = merge.applyInTurn(delta, history.past.slice().reverse()).reverse();
  const future = merge.applyInTurn(delta, history.future);
  return history.kind.build(history, { tokens: [], values: [...past, next, ...future] });
}

/**
 * A merge of one delta into many states, which have to share as much afterwards as before. A value
 * that two states had in common is merged once. A collection that differs between them would get
 * its own copies of the nodes on the edit's paths in each, and after many rebases they would share
 * nothing. So each result is made again from its neighbour's, by the writes of the step between.
 */
class Rebase extends Merge {
  readonly #results = new Map<Delta, Map<unknown, unknown>>();
  /** What each delta gave in the last state that it reached. */
  readonly #neighbours = new Map<Delta, unknown>();

  /** Takes states in the order of their distance from the present. */
  applyInTurn(delta: Delta, states: readonly unknown[]): unknown[] {
    this.#neighbours.clear();
    return states.map((state) => this.apply(delta, state));
  }

  override apply(delta: Delta, ours: unknown): unknown {
    if (delta.form === 'whole') return delta.after;
    let results = this.#results.get(delta);
    if (results === undefined) this.#results.set(delta, (results = new Map()));
    let result = results.get(ours);
    if (result === undefined) {
      result = super.apply(delta, ours);
      if (result !== ours && result !== delta.after && isCollection(result)) {
        result = remake(result, this.#neighbours.get(delta) ?? delta.after);
      }
      results.set(ours, result);
    }
    if (isCollection(result)) this.#neighbours.set(delta, result);
    return result;
  }

  /** The state lacks what was edited. */
  protected settle(_: Delta, ours: unknown): unknown {
    return ours;
  }

  protected settleItem(ours: Item, theirs: Item, delta: Delta | undefined): Outcome {
    if (ours.after === MISSING || theirs.after === MISSING) return [MISSING, ours];
    const value = delta ? this.apply(delta, ours.after) : ours.after;
    return [value, theirs.gap === undefined ? ours : theirs];
  }
}

/** A collection with the very entries of `target`, made by writing to `model` if few writes do. */
function remake(target: unknown, model: unknown): unknown {
  const container = commonContainer(model, target);
  if (container?.shape === 'sequence') {
    const splices = container.splices(model, target);
    const size = splices.reduce((sum, { after }) => sum + after.length, splices.length);
    if (size > MAX_REWRITES) return target;
    const editor = container.open(model);
    for (const { index, before, after } of splices) editor.splice(index, before.length, after);
    return editor.done();
  }
  if (container === undefined || !isKeyed(target)) return target;
  const pairs = pairKeyed(model as Keyed, target, { spellings: true, limit: MAX_REWRITES });
  if (pairs === undefined) return target;
  const editor = container.open(model);
  for (const { step, after } of pairs) editor.set(step, after);
  return editor.done();
}
