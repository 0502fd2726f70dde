import { MISSING } from '../contracts.js';
import type { DeepChange } from './change.js';
import { deltaOf, type Delta, type SequenceDelta, type TableDelta } from './delta.js';
import { positionsIn, stays } from './trace.js';

/**
 * The changes that turn one state into another, each at the deepest path that describes it.
 * Values compare structurally. It skips all that the two share, at every level.
 * @example diffDeep({ a: { n: 1 } }, { a: { n: 2 } }) // [{ kind: 'changed', path: ['a', 'n'], before: 1, after: 2 }]
 */
export function diffDeep<T>(before: T, after: T): DeepChange[] {
  const delta = deltaOf(before, after);
  const listing = new Listing();
  if (delta !== undefined) listing.add(delta);
  return listing.changes;
}

class Listing {
  readonly changes: DeepChange[] = [];
  readonly #path: unknown[] = [];

  add(delta: Delta): void {
    const { before, after } = delta;
    switch (delta.form) {
      case 'whole':
        this.changes.push({ kind: 'changed', path: this.#path.slice(), before, after });
        return;
      case 'entries':
        return this.#addEntries(delta);
      case 'items':
        return this.#addItems(delta);
    }
  }

  #addAt(step: unknown, delta: Delta): void {
    this.#path.push(step);
    this.add(delta);
    this.#path.pop();
  }

  #addEntries({ container, entries }: TableDelta): void {
    const hasValues = container.shape !== 'set';
    for (const { pair, delta } of entries) {
      const { step, index, before, after } = pair;
      if (before === MISSING) {
        this.changes.push({
          kind: 'added',
          path: [...this.#path, step],
          ...(hasValues && { after }),
        });
      } else if (after === MISSING) {
        this.changes.push({
          kind: 'removed',
          path: [...this.#path, step],
          ...(index !== undefined && { index }),
          ...(hasValues && { before }),
        });
      } else this.#addAt(step, delta);
    }
  }

  #addItems({ edits, deltas }: SequenceDelta): void {
    /** How far the changes so far have shifted the rest of the base. */
    let shift = 0;
    let splice: { index: number; before: unknown[]; after: unknown[] } | undefined;
    /** The splice that ends at a position: the last one, or else a new one. */
    const spliceAt = (position: number) => {
      const index = position + shift;
      if (splice !== undefined && splice.index + splice.after.length === index) return splice;
      splice = { index, before: [], after: [] };
      this.changes.push({ kind: 'spliced', path: this.#path.slice(), ...splice });
      return splice;
    };

    for (const position of positionsIn(edits)) {
      for (const { after } of edits.arrivals.get(position) ?? []) {
        spliceAt(position).after.push(after);
        shift++;
      }
      const item = edits.fates.get(position);
      if (item === undefined) continue;
      if (!stays(item)) {
        spliceAt(position).before.push(item.before);
        shift--;
      } else this.#addAt(position + shift, deltas.get(item)!);
    }
  }
}
