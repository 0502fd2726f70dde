// Writing takes two passes. The first visits each object once, parts before wholes, and counts how
// often it is reached. The second assembles the nodes in that order, and moves those that are
// reached twice into the document's shared list. Neither recurses.

import { isCollection, type Collection } from '../../collections/collection.js';
import { isObject } from '../../equiv/core/atoms.js';
import { sameRule, type Rule } from '../../equiv/core/rule.js';
import { structuralRule } from '../../equiv/structural/default.js';
import { MAX_ELEMENTS } from '../../equiv/structural/list.js';
import { writeStrategy } from '../descriptions.js';
import { cycle, faultAt, Refusal, tooLong } from '../errors.js';
import { MARK, MAX_DATA_DEPTH, TAG, VERSION } from '../format.js';
import type { Settings } from '../options.js';
import { meterFor } from '../work/meter.js';
import { CollectionRecipes } from './collections.js';
import { valueStep, type Context, type Preparation, type Recipe } from './recipe.js';
import { fixed, primitiveNode, historyRecipe, listing, recipeFor } from './values.js';

/** Strings of this length are shared as objects are. */
const LONG_STRING = 256;
/** A piece of this many levels goes in the shared list, which keeps the text shallow. */
const MAX_HEIGHT = 100;

/** An object or a long string, on its way into the document. */
class Piece {
  /** The part that is being visited, until all have been. */
  index: number | undefined = 0;
  uses = 0;
  height = 1;
  node: unknown = undefined;

  constructor(public plan: Recipe | Preparation) {}
}

/** A value as it is written: its JSON, and the text of that. */
export interface Written {
  readonly document: object;
  readonly text: string;
}

class Writer implements Context {
  readonly #pieces = new Map<unknown, Piece>();
  readonly #open: Piece[] = [];
  readonly #finished: Piece[] = [];
  readonly #strategies: unknown[] = [];
  readonly #strategyIndexes = new Map<string, number>();
  readonly #collections = new CollectionRecipes(this);
  /** The text cannot be shorter than this. */
  #length = 0;

  constructor(
    readonly settings: Settings,
    private readonly prefix: () => string,
  ) {}

  strategy(rule: Rule): number | undefined {
    if (sameRule(rule, structuralRule)) return undefined;
    if (!this.#strategyIndexes.has(rule.signature)) {
      this.#strategyIndexes.set(rule.signature, this.#strategies.length);
      this.#strategies.push(writeStrategy(rule, this.settings.strategies));
    }
    return this.#strategyIndexes.get(rule.signature);
  }

  write(value: unknown): Written {
    const document = this.#document(value);
    const { maxLength } = this.settings;
    try {
      // It throws if the text is longer than the engine's longest string.
      const text = JSON.stringify(document);
      if (text.length > maxLength) throw tooLong(maxLength);
      // Better to fail now than to save a text that the same options will refuse to read.
      this.#collections.payForKeys(meterFor(text.length, this.settings));
      return { document, text };
    } catch (error) {
      throw faultAt('write', this.prefix(), error);
    }
  }

  #document(value: unknown): object {
    const top = new Piece({ parts: [value], step: () => '', assemble: ([node]) => node });
    this.#open.push(top);
    try {
      while (this.#open.length > 0) this.#advance(this.#open.at(-1)!);
    } catch (error) {
      throw error instanceof Refusal ? faultAt('write', this.#steps(), error) : error;
    }
    const shared = this.#assemble();
    return {
      [MARK]: VERSION,
      ...(this.#strategies.length > 0 && { strategies: this.#strategies }),
      ...(shared.length > 0 && { shared }),
      value: top.node,
    };
  }

  /** Visits the parts of a piece, up to one that is new and so has to be finished first. */
  #advance(piece: Piece): void {
    const { plan } = piece;
    const { parts } = plan;
    for (; piece.index! < parts.length; piece.index!++) {
      const part = parts[piece.index!];
      if (!isObject(part) && !(typeof part === 'string' && part.length >= LONG_STRING)) {
        this.#grow(typeof part === 'string' ? part.length + 2 : 1);
        parts[piece.index!] = primitiveNode(part);
        continue;
      }
      const known = this.#pieces.get(part);
      if (!known) return this.#begin(part);
      if (known.index !== undefined) throw cycle(this.#steps(this.#open.indexOf(known)));
      if ('assemble' in plan) known.uses++;
      parts[piece.index!] = known;
    }
    if ('recipe' in plan) {
      piece.plan = plan.recipe();
      piece.index = 0;
    } else {
      plan.finish?.();
      piece.index = undefined;
      this.#finished.push(this.#open.pop()!);
    }
  }

  #begin(value: object | string): void {
    if (this.#open.length > MAX_DATA_DEPTH) {
      throw new Refusal(`it nests deeper than ${MAX_DATA_DEPTH} levels. Flatten it into an array.`);
    }
    // Before the copy, as a sparse array can have any length.
    if (Array.isArray(value) && value.length > MAX_ELEMENTS) {
      throw new Refusal('it is longer than 2 ** 27 elements. Keep sparse data in a Map.');
    }
    this.#grow(typeof value === 'string' || Array.isArray(value) ? value.length : 2);
    let plan;
    if (typeof value === 'string') plan = fixed(value);
    else plan = isCollection(value) ? this.#prepare(value) : recipeFor(value, this);
    const piece = new Piece(plan);
    this.#pieces.set(value, piece);
    this.#open.push(piece);
  }

  #prepare(collection: Collection): Recipe | Preparation {
    switch (collection.shape) {
      case 'map':
      case 'set':
        return this.#collections.prepare(collection);
      case 'sequence':
        return listing(collection.kind.tag, collection.toArray(), valueStep);
      case 'history':
        // A user's own codec for the class comes first.
        return this.settings.classNames.has(Object.getPrototypeOf(collection))
          ? recipeFor(collection, this)
          : historyRecipe(collection);
    }
  }

  #grow(length: number): void {
    const { maxLength } = this.settings;
    if ((this.#length += length) > maxLength) throw tooLong(maxLength);
  }

  #steps(depth?: number): string {
    const steps = this.#open.slice(0, depth).map(({ plan, index }) => plan.step(index!));
    return this.prefix() + steps.join('');
  }

  /** Gives each piece its node, and returns the shared list. */
  #assemble(): unknown[] {
    const shared: unknown[] = [];
    for (const piece of this.#finished) {
      const { parts, assemble } = piece.plan as Recipe;
      parts.forEach((part, i) => {
        if (!(part instanceof Piece)) return;
        piece.height = Math.max(piece.height, part.height + 1);
        parts[i] = part.node;
      });
      piece.node = assemble(parts);
      if (piece.uses > 1 || piece.height >= MAX_HEIGHT) {
        piece.node = { [TAG]: shared.push(piece.node) - 1 };
        piece.height = 1;
      }
    }
    return shared;
  }
}

/** Writes a value. `prefix` gives the steps that lead to it, for an error's path. */
export function writeDocument(value: unknown, settings: Settings, prefix = () => ''): Written {
  return new Writer(settings, prefix).write(value);
}
