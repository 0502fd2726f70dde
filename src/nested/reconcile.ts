import { isKeyed, transformEntries, type Keyed } from '../collections/core/keyed.js';
import type { UndoHistory } from '../collections/history/undo-history.js';
import { isIdentical, MISSING } from '../contracts.js';
import { reveal } from '../equiv/core/token.js';
import { equals } from '../equiv/structural/default.js';
import { commonContainer } from '../containers/container-of.js';
import type { Container, Sequence, Table } from '../containers/container.js';
import type { NativeTable } from '../containers/native.js';
import { pairKeyed } from '../containers/pair-keyed.js';
import { areInterchangeable } from '../containers/interchangeable.js';
import { traceItems } from '../changes/trace.js';
import { Walk } from '../containers/walk.js';
import { NO_EDITS, weave, type Results } from './weave.js';

/**
 * A value that equals `fresh`, and shares with `old` every object and node that it can. It is `old`
 * itself if the two are equal. Costs O(size of `fresh`), less what they share already.
 * @example useQuery({ queryKey, queryFn, structuralSharing: reconcile })
 */
export function reconcile<T>(old: unknown, fresh: T): T {
  return new Reconciliation().visit(fresh, old) as T;
}

class Reconciliation extends Walk<unknown> {
  visit(fresh: unknown, old: unknown): unknown {
    if (isIdentical(old, fresh)) return old;
    const container = commonContainer(old, fresh);
    if (container === undefined) return equals(old, fresh) ? old : fresh;
    return this.enter(fresh, old, () => this.#visitParts(container, fresh, old));
  }

  #visitParts(container: Container, fresh: unknown, old: unknown): unknown {
    switch (container.shape) {
      case 'sequence':
        return this.#visitItems(container, fresh, old);
      case 'history':
        return this.#visitStates(fresh as UndoHistory<unknown>, old as UndoHistory<unknown>);
      case 'record':
      case 'map':
      case 'set':
        return isKeyed(fresh)
          ? this.#visitKeyed(container, fresh, old as Keyed)
          : this.#visitNative(container as NativeTable<unknown>, fresh, old);
    }
  }

  /** Writes the old parts into a copy of the fresh value, which keeps its order. */
  #visitNative(table: NativeTable<unknown>, fresh: unknown, old: unknown): unknown {
    const editor = table.open(fresh);
    const oldSteps = Array.from(table.steps(old));
    let [count, isSame, keepsOrder] = [0, true, true];
    for (const step of table.steps(fresh)) {
      const [before, after] = [table.get(old, step), table.get(fresh, step)];
      const value = this.visitPart(step, after, before);
      if (!isIdentical(value, after)) editor.set(step, value);
      isSame &&= isIdentical(value, before);
      keepsOrder &&= equals(step, oldSteps[count]);
      count++;
    }
    if (count !== oldSteps.length) return editor.done();
    if (table.shape === 'record') return isSame ? old : editor.done();
    // A Map or a Set is there to be iterated, so its order counts. Objects as its keys are new ones.
    return keepsOrder && (isSame || areInterchangeable(old, fresh)) ? old : editor.done();
  }

  /** Writes the differences to the old collection, so that its other nodes stay. */
  #visitKeyed(table: Table, fresh: Keyed, old: Keyed): unknown {
    const pairs = pairKeyed(old, fresh, { spellings: true });
    if (pairs === undefined) {
      if (fresh.shape === 'set') return fresh;
      return transformEntries(fresh, (token, value) =>
        this.visitPart(reveal(token), value, table.get(old, token)),
      );
    }
    const editor = table.open(old);
    for (const { step, before, after } of pairs) {
      const value = this.visitPart(step, after, before);
      if (!isIdentical(value, before)) editor.set(step, value);
    }
    return editor.done();
  }

  #visitItems(sequence: Sequence, fresh: unknown, old: unknown): unknown {
    const edits = traceItems(sequence, old, fresh, areInterchangeable);
    if (edits.arrivals.size > 0 && areInterchangeable(old, fresh)) return old;
    const results: Results = new Map();
    for (const item of edits.fates.values()) {
      if (item.after === MISSING) continue;
      results.set(item, this.visitPart(item.index, item.after, item.before));
    }
    return weave(sequence.open(old), NO_EDITS, edits, results);
  }

  #visitStates(fresh: UndoHistory<unknown>, old: UndoHistory<unknown>): unknown {
    const present = this.visitPart('present', fresh.present, old.present);
    const kept = old.replace(present);
    return equals(kept, fresh) ? kept : fresh.replace(present);
  }
}
