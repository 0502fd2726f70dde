import { isCollection } from '../collections/collection.js';
import { isKeyed, type Keyed } from '../collections/core/keyed.js';
import { MISSING } from '../contracts.js';
import { isObject } from '../equiv/core/atoms.js';
import { describe } from '../equiv/core/errors.js';
import { commonContainer } from '../containers/container-of.js';
import { pairKeyed } from '../containers/pair-keyed.js';
import { deltaOf, type Delta } from '../changes/delta.js';
import { stays, type Item } from '../changes/trace.js';
import { idsDiffer } from '../changes/match.js';
import { Merge, type Outcome } from './merge.js';
import type { HistoryOf } from './path-types.js';

/** A step that changed more of a collection than this is not redone for the sake of sharing. */
const MAX_REWRITES = 1000;

/**
 * Takes in an edit made elsewhere, so that undo and redo keep it. `next` becomes the present with
 * no new step, and every other state takes the same edit, which wins where a step changed the same
 * field. Costs one `diffDeep`, and for each state what the edit and that step cost. An edit that
 * adds, removes or moves items of a list also costs each state that list's changes since.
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

/** One value twice, with the very same entries. */
interface Result {
  /** It shares with the states as they were, so it is quick to compare with the next one. */
  readonly merged: unknown;
  /** It shares with the states as they will be. */
  readonly kept: unknown;
}

/**
 * A merge of one delta into many states, which have to share as much afterwards as before. A value
 * that two states had in common is merged once. A collection that differs between them would get
 * its own copies of the nodes on the edit's paths in each, and after many rebases they would share
 * nothing. So each result is made again from its neighbour's, by the writes of the step between.
 */
class Rebase extends Merge {
  readonly #results = new Map<Delta, Map<unknown, Result>>();
  /** What each delta gave in the last state that it reached. */
  readonly #neighbours = new Map<Delta, Result>();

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
      const merged = editUnmovedItems(delta, ours) ?? super.apply(delta, ours);
      let kept = merged;
      if (merged !== ours && merged !== delta.after && isCollection(merged)) {
        const { after } = delta;
        kept = remake(merged, this.#neighbours.get(delta) ?? { merged: after, kept: after });
      }
      results.set(ours, (result = { merged, kept }));
    }
    if (isCollection(result.kept)) this.#neighbours.set(delta, result);
    return result.kept;
  }

  /** The state lacks what was edited, unless the edit put another record in its place. */
  protected settle({ before, after }: Delta, ours: unknown): unknown {
    return ours !== MISSING && idsDiffer(before, after) ? after : ours;
  }

  protected settleItem(ours: Item, theirs: Item, delta: Delta | undefined): Outcome {
    if (ours.after === MISSING || theirs.after === MISSING) return [MISSING, ours];
    const value = delta ? this.apply(delta, ours.after) : ours.after;
    return [value, theirs.gap === undefined ? ours : theirs];
  }
}

/**
 * Edits in place to objects that a state has at the same indexes, or else `undefined`. This spares
 * tracing its items, which costs all the steps between that state and the present.
 */
function editUnmovedItems(delta: Delta, ours: unknown): unknown {
  if (delta.form !== 'items' || ours === delta.before) return undefined;
  const { container, before, edits } = delta;
  if (edits.arrivals.size > 0 || commonContainer(before, ours) === undefined) return undefined;
  const items = [...edits.fates.values()];
  const isUnmoved = (item: Item) =>
    stays(item) && isObject(item.before) && container.get(ours, item.index) === item.before;
  if (!items.every(isUnmoved)) return undefined;
  const editor = container.open(ours);
  for (const { index, after } of items) editor.set(index, after);
  return editor.done();
}

/** A collection with the very entries of `target`, made from its neighbour if few writes do. */
function remake(target: unknown, { merged, kept }: Result): unknown {
  const container = commonContainer(merged, target);
  if (container?.shape === 'sequence') {
    const splices = container.splices(merged, target);
    const size = splices.reduce((sum, { after }) => sum + after.length, splices.length);
    if (size > MAX_REWRITES) return target;
    const editor = container.open(kept);
    for (const { index, before, after } of splices) editor.splice(index, before.length, after);
    return editor.done();
  }
  if (container === undefined || !isKeyed(target)) return target;
  const pairs = pairKeyed(merged as Keyed, target, { spellings: true, limit: MAX_REWRITES });
  if (pairs === undefined) return target;
  const editor = container.open(kept);
  for (const { step, after } of pairs) editor.set(step, after);
  return editor.done();
}
