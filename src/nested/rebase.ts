import { diffVectors } from '../changes/align.js';
import { deltaOf, type Delta } from '../changes/delta.js';
import type { Policy } from '../changes/merge/dispute.js';
import { Merge } from '../changes/merge/merge.js';
import { readRules, type Rules } from '../changes/rules.js';
import { addUp } from '../changes/text.js';
import { isCollection } from '../collections/collection.js';
import { isKeyed, type Keyed } from '../collections/core/keyed.js';
import { UndoHistory } from '../collections/history/undo-history.js';
import { commonContainer } from '../containers/container-of.js';
import { areSame } from '../containers/interchangeable.js';
import { keepsOrder, pairKeyed } from '../containers/pair-keyed.js';
import { writePairs } from '../containers/write-pairs.js';
import { MISSING } from '../contracts.js';
import { describe } from '../equiv/core/errors.js';
import { checkChoice } from '../equiv/core/options.js';
import { itemsOf } from '../vector/read.js';
import type { HistoryOf } from './path-types.js';

/** A step that changed more of a collection than this is not redone for the sake of sharing. */
const MAX_REWRITES = 1000;

/** The options of `rebase`. */
export interface RebaseOptions extends Rules {
  /** Whether to drop the steps that no longer change anything. By default they stay. */
  readonly dropEmptySteps?: boolean | undefined;
}

/**
 * Takes in an edit made elsewhere, so that undo and redo keep it. `next` becomes the present with
 * no new step, and every other state takes the same edit, which wins where a step changed the same
 * field. Costs one `diffDeep`, and for each state what the edit and that step cost. An edit that
 * adds, removes or moves items of a list also costs each state that list's changes since.
 * @example rebase(history, patchDeep(history.present, changesFromServer))
 */
export function rebase<H extends HistoryOf<unknown>>(
  history: H,
  next: H['present'],
  options?: RebaseOptions,
): H;
export function rebase(history: unknown, next: unknown, options: RebaseOptions = {}): unknown {
  if (!isCollection(history) || history.shape !== 'history') {
    throw new TypeError(`rebase takes an UndoHistory, but got ${describe(history)}.`);
  }
  const scope = readRules(options, 'rebase', ['dropEmptySteps']);
  const { dropEmptySteps = false } = options;
  checkChoice(dropEmptySteps, [true, false], 'dropEmptySteps');
  const delta = deltaOf(history.present, next, scope);
  if (delta === undefined && !dropEmptySteps) return history.replace(next);

  const merge = new Rebase(OUTSIDE_WINS);
  const [past, future] = [history.past.slice().reverse(), history.future].map((states) => {
    const merged = delta ? merge.runInTurn(delta, states) : [...states];
    if (!dropEmptySteps) return merged;
    return merged.filter((state, i) => !areSame(state, i === 0 ? next : merged[i - 1]));
  });
  const isAsLong = past.length + future.length === history.undoCount + history.redoCount;
  if (delta === undefined && isAsLong) return history.replace(next);
  return UndoHistory.from({ past: past.reverse(), present: next, future, limit: history.limit });
}

const OUTSIDE_WINS: Policy = {
  theirsWins: true,
  settle({ form, before, after, scope }, ours, path) {
    if (scope.rule === 'counter' && (ours === MISSING || ours == null)) {
      // The state has none of our counts, so it gets theirs alone.
      return addUp(before, typeof after === 'bigint' ? 0n : 0, after) ?? after;
    }
    if (form === 'whole' || (scope.isPositional && commonContainer(ours, after))) return after;
    // The state lacks what was edited, unless the edit put another record in its place.
    return ours !== MISSING && scope.identities.areRivals(before, after, path) ? after : ours;
  },
  settleItems({ base, ours, theirs }) {
    const isOneItem = base.length <= 1 && ours.items.length === 1 && theirs.items.length === 1;
    if (isOneItem && ours.isNew === theirs.isNew) return [[], theirs.items];
    return [ours.isNew ? ours.items : [], theirs.isNew ? theirs.items : []];
  },
};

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
  runInTurn(delta: Delta, states: readonly unknown[]): unknown[] {
    this.#neighbours.clear();
    return states.map((state) => this.run(delta, state));
  }

  override apply(delta: Delta, ours: unknown): unknown {
    if (delta.form === 'whole') return super.apply(delta, ours);
    let results = this.#results.get(delta);
    if (results === undefined) this.#results.set(delta, (results = new Map()));
    let result = results.get(ours);
    if (result === undefined) {
      const { disputes } = this;
      const merged = super.apply(delta, ours);
      let kept = merged;
      if (merged !== ours && merged !== delta.after && isCollection(merged)) {
        const { after } = delta;
        kept = remake(merged, this.#neighbours.get(delta) ?? { merged: after, kept: after });
      }
      result = { merged, kept };
      // How a dispute around 'movable' lists ends depends on the rest of its state.
      if (this.disputes === disputes) results.set(ours, result);
    }
    if (isCollection(result.kept)) this.#neighbours.set(delta, result);
    return result.kept;
  }
}

/** A collection with the very entries of `target`, made from its neighbour if few writes do. */
function remake(target: unknown, { merged, kept }: Result): unknown {
  const container = commonContainer(merged, target);
  if (container?.shape === 'sequence') {
    const items = container.vector(target);
    const hunks = diffVectors(container.vector(merged), items);
    const size = hunks.reduce((sum, hunk) => sum + hunk.otherEnd - hunk.otherStart, hunks.length);
    if (size > MAX_REWRITES) return target;
    const editor = container.open(kept);
    for (const { start, end, otherStart, otherEnd } of hunks) {
      editor.splice(otherStart, end - start, itemsOf(items, otherStart, otherEnd));
    }
    return editor.done();
  }
  if (container === undefined || !isKeyed(target)) return target;
  const pairs = pairKeyed(merged as Keyed, target, { limit: MAX_REWRITES });
  return pairs && keepsOrder(merged as Keyed, target) ? writePairs(container, kept, pairs) : target;
}
