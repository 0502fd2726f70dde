// What the reader of a stream holds, as the writer knows it. Every piece goes in the shared list,
// whose numbers run on from text to text, so a later text can refer to any of them.

import { isCollection } from '../../collections/collection.js';
import type { UndoHistory } from '../../collections/history/undo-history.js';
import { diffVectors } from '../../changes/align.js';
import { containerTagOf, partsOf, type ContainerTag } from '../parts.js';
import { TAG } from '../format.js';
import { IdentityMap } from '../identities.js';
import { CollectionRecipes } from '../write/collections.js';
import { MANY_PARTS } from '../write/flat.js';
import type { Context, Recipe } from '../write/recipe.js';
import { sizeOfHunks, spliceRecipe } from '../write/splices.js';
import { checkLength, earlierState, placeOf, recipeFor, stepInto } from '../write/values.js';
import type { Ledger } from '../write/walk.js';

/** A large container as it was written, which it may no longer be if a program mutates it. */
interface Snapshot {
  readonly tag: ContainerTag;
  readonly parts: readonly unknown[];
}

export class StreamLedger implements Ledger {
  readonly isStream = true;
  collections = new CollectionRecipes();
  /** The number that the next piece gets. */
  count = 0;
  /** The nodes of the text that is being written. */
  shared: unknown[] = [];
  /** How many parts its reader will have to copy, in order to splice containers. */
  copied = 0;
  #numbers = new IdentityMap<number>();
  /** In the order of their numbers. */
  #pieces: unknown[] = [];
  readonly #snapshots = new WeakMap<object, Snapshot>();

  has(piece: unknown): boolean {
    return this.#numbers.get(piece) !== undefined;
  }

  reuse(piece: unknown): unknown {
    const number = this.#numbers.get(piece);
    return number === undefined ? undefined : { [TAG]: number };
  }

  add(piece: unknown, node: unknown): unknown {
    this.#numbers.set(piece, this.count);
    this.#pieces.push(piece);
    this.shared.push(node);
    return { [TAG]: this.count++ };
  }

  recipeFor(value: object, forerunner: unknown, context: Context): Recipe {
    const tag = containerTagOf(value);
    if (!tag || context.settings.classNames.has(Object.getPrototypeOf(value))) {
      return recipeFor(value, context);
    }
    const old = this.has(forerunner) ? this.#snapshots.get(forerunner as object) : undefined;
    if (old?.tag !== tag) {
      const whole = recipeFor(value, context);
      const isLarge = whole.parts.length * (tag === 'Object' ? 2 : 1) >= MANY_PARTS;
      if (isLarge) this.#snapshots.set(value, { tag, parts: partsOf(value, tag) });
      else this.#snapshots.delete(value);
      return whole;
    }

    if (Array.isArray(value)) checkLength(value, context);
    const parts = partsOf(value, tag);
    this.#snapshots.set(value, { tag, parts });
    const hunks = diffVectors(old.parts, parts);
    const copied = this.copied + old.parts.length;
    if (2 * sizeOfHunks(hunks) > parts.length || copied > context.settings.maxLength) {
      return recipeFor(value, context);
    }
    this.copied = copied;
    const history = tag === 'UndoHistory' ? (value as UndoHistory<unknown>) : undefined;
    return spliceRecipe({
      base: forerunner,
      before: old.parts,
      after: parts,
      hunks,
      step: (position) => stepInto(value, tag, position),
      forerunner: history && ((position) => earlierState(history, position, forerunner)),
      fields: history && placeOf(history),
    });
  }

  /** Drops the pieces that fail a test, and returns their numbers. Costs O(all that it held). */
  keepOnly(test: (piece: unknown, number: number) => boolean): number[] {
    const [pieces, numbers] = [this.#pieces, this.#numbers];
    const dropped: number[] = [];
    this.#pieces = [];
    this.#numbers = new IdentityMap();
    this.collections = new CollectionRecipes();
    for (const piece of pieces) {
      const number = numbers.get(piece)!;
      if (!test(piece, number)) {
        dropped.push(number);
        continue;
      }
      this.#pieces.push(piece);
      this.#numbers.set(piece, number);
      if (isCollection(piece) && piece.shape !== 'history') this.collections.add(piece);
    }
    return dropped;
  }
}
