// The difference between two states as a tree. `diffDeep` lists it, and a merge applies it.

import { isIdentical, MISSING } from '../contracts.js';
import { equals } from '../equiv/structural/default.js';
import { commonContainer } from '../containers/container-of.js';
import type { Pair, Sequence, Table } from '../containers/container.js';
import { stays, traceItems, type Item, type ItemEdits } from './trace.js';
import { Walk } from '../containers/walk.js';

/** Two values that are not equal. Either can be `MISSING`. */
interface Sides {
  readonly before: unknown;
  readonly after: unknown;
}

export interface Replacement extends Sides {
  readonly form: 'whole';
}

export interface TableDelta extends Sides {
  readonly form: 'entries';
  readonly container: Table;
  readonly entries: readonly { readonly pair: Pair; readonly delta: Delta }[];
}

export interface SequenceDelta extends Sides {
  readonly form: 'items';
  readonly container: Sequence;
  readonly edits: ItemEdits;
  /** How each item that both versions have differs, if it does. */
  readonly deltas: ReadonlyMap<Item, Delta>;
}

export type Delta = Replacement | TableDelta | SequenceDelta;

export function replacement(before: unknown, after: unknown): Replacement {
  return { form: 'whole', before, after };
}

/** How two values differ, or `undefined` if they are equal. It skips all that they share. */
export function deltaOf(before: unknown, after: unknown): Delta | undefined {
  return new DeltaWalk().visit(after, before);
}

class DeltaWalk extends Walk<Delta | undefined> {
  visit(after: unknown, before: unknown): Delta | undefined {
    if (isIdentical(before, after)) return undefined;
    const container = commonContainer(before, after);
    if (container === undefined) return compareWhole(before, after);
    return this.enter(after, before, () =>
      container.shape === 'sequence'
        ? this.#compareItems(container, before, after)
        : this.#compareEntries(container, before, after),
    );
  }

  #compareEntries(container: Table, before: unknown, after: unknown): Delta | undefined {
    const pairs = container.pair(before, after);
    if (pairs === undefined) return compareWhole(before, after);
    const entries = [];
    for (const pair of pairs) {
      const delta = this.visitPart(pair.step, pair.after, pair.before);
      if (delta !== undefined) entries.push({ pair, delta });
    }
    return entries.length > 0 ? { form: 'entries', before, after, container, entries } : undefined;
  }

  #compareItems(container: Sequence, before: unknown, after: unknown): Delta | undefined {
    const edits = traceItems(container, before, after);
    // Equal lists can be lined up by a shared node that lies elsewhere in each.
    if (edits.arrivals.size > 0 && equals(before, after)) return undefined;
    const deltas = new Map<Item, Delta>();
    for (const item of edits.fates.values()) {
      if (item.after === MISSING) continue;
      const delta = this.visitPart(item.index, item.after, item.before);
      if (delta !== undefined) deltas.set(item, delta);
      else if (stays(item)) edits.fates.delete(item.index);
    }
    if (edits.fates.size + edits.arrivals.size === 0) return undefined;
    return { form: 'items', before, after, container, edits, deltas };
  }
}

function compareWhole(before: unknown, after: unknown): Delta | undefined {
  return equals(before, after) ? undefined : replacement(before, after);
}
