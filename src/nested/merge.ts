// Applying their delta to our state, which has changed in its own way since their common base.
// It follows their delta alone, so what only we changed costs nothing, outside a sequence.

import { isIdentical, MISSING } from '../contracts.js';
import { equals } from '../equiv/structural/default.js';
import { commonContainer } from '../containers/container-of.js';
import { replacement, type Delta, type SequenceDelta, type TableDelta } from '../changes/delta.js';
import { stays, traceItems, type Item, type ItemEdits } from '../changes/trace.js';
import { idOf, idsDiffer } from '../changes/match.js';
import { weave, type Results } from './weave.js';

/** The merged value of an item, or `MISSING`, and the side's item whose place it takes. */
export type Outcome = [value: unknown, place: Item];

/** A merge, less the rules for what both sides changed in different ways. */
export abstract class Merge {
  /** The steps to the value in hand. Indexes are those of the base. */
  protected readonly path: unknown[] = [];

  /** The value to keep where their delta cannot be applied to ours. */
  protected abstract settle(delta: Delta, ours: unknown): unknown;

  /** Settles an item that both sides touched, and left in different places or in only one. */
  protected abstract settleItem(ours: Item, theirs: Item, delta: Delta | undefined): Outcome;

  /** Our value, or `MISSING`, with their changes. */
  apply(delta: Delta, ours: unknown): unknown {
    const { before, after } = delta;
    if (isIdentical(ours, before)) return after;
    if (isIdentical(ours, after)) return ours;
    if (delta.form !== 'whole' && this.canEnter(delta, ours)) {
      return delta.form === 'items'
        ? this.#applyItems(delta, ours)
        : this.#applyEntries(delta, ours);
    }
    if (equals(ours, after)) return ours;
    return equals(ours, before) ? after : this.settle(delta, ours);
  }

  /** Whether our value can take their changes part by part. */
  protected canEnter(delta: TableDelta | SequenceDelta, ours: unknown): boolean {
    return commonContainer(delta.before, ours) !== undefined && !idsDiffer(ours, delta.after);
  }

  #applyEntries({ container, entries }: TableDelta, ours: unknown): unknown {
    const editor = container.open(ours);
    for (const { pair, delta } of entries) {
      const old = editor.get(pair.step);
      let value = delta.after;
      if (container.shape !== 'set') {
        this.path.push(pair.step);
        value = this.apply(delta, old);
        this.path.pop();
      } else if (old !== MISSING && value !== MISSING) continue;
      if (!isIdentical(old, value)) editor.set(pair.step, value);
    }
    return editor.done();
  }

  #applyItems(delta: SequenceDelta, ours: unknown): unknown {
    const { container, before, after, edits: theirEdits, deltas } = delta;
    const ourEdits = traceItems(container, before, ours);
    // Among repeated items, one edit can be traced in two ways, and must not be made twice.
    const anyArrived = ourEdits.arrivals.size + theirEdits.arrivals.size > 0;
    const anyLeft = [...theirEdits.fates.values()].some((item) => !stays(item));
    if ((anyArrived || anyLeft) && equals(ours, after)) return ours;
    const results: Results = new Map();
    for (const [index, theirs] of theirEdits.fates) {
      const item = ourEdits.fates.get(index);
      if (item === undefined) continue;
      this.path.push(index);
      const [value, place] = this.#mergeItem(item, theirs, deltas.get(theirs));
      this.path.pop();
      results.set(item, MISSING).set(theirs, MISSING).set(place, value);
    }
    this.#mergeNewItems(ourEdits, theirEdits, results);
    return weave(container.open(ours), ourEdits, theirEdits, results);
  }

  #mergeItem(ours: Item, theirs: Item, delta: Delta | undefined): Outcome {
    if (ours.after === MISSING && theirs.after === MISSING) return [MISSING, ours];
    if (ours.after === MISSING || theirs.after === MISSING || ours.gap !== theirs.gap) {
      if (stays(ours) && equals(ours.before, ours.after)) return [theirs.after, theirs];
      return this.settleItem(ours, theirs, delta);
    }
    return [delta ? this.apply(delta, ours.after) : ours.after, ours];
  }

  /** Two new items with one id are one item, as two new entries with one key are. */
  #mergeNewItems(ours: ItemEdits, theirs: ItemEdits, results: Results): void {
    const byId = new Map(newItemsIn(ours).map((item) => [idOf(item.after), item]));
    byId.delete(undefined);
    if (byId.size === 0) return;
    for (const item of newItemsIn(theirs)) {
      const id = idOf(item.after);
      const twin = byId.get(id);
      if (twin === undefined) continue;
      byId.delete(id);
      this.path.push(twin.gap);
      results
        .set(item, MISSING)
        .set(twin, this.apply(replacement(MISSING, item.after), twin.after));
      this.path.pop();
    }
  }
}

function newItemsIn({ arrivals }: ItemEdits): Item[] {
  return [...arrivals.values()].flat().filter((item) => item.index < 0);
}
