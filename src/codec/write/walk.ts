// The walk that turns a value into nodes. It visits each object once, parts before wholes, and does
// not recurse. What becomes of an object that is reached again is up to its ledger.

import { isCollection } from '../../collections/collection.js';
import { isObject } from '../../equiv/core/atoms.js';
import { sameRule, type Rule } from '../../equiv/core/rule.js';
import { structuralRule } from '../../equiv/structural/default.js';
import { checkOrderIsKept, writeStrategy } from '../descriptions.js';
import { cycle, faultAt, Refusal, tooLong } from '../errors.js';
import { FIRST_VERSION, MAX_DATA_DEPTH } from '../format.js';
import type { Settings } from '../options.js';
import { isHeavy, meterFor } from '../work/meter.js';
import { haveCollisions, rehearse, type Filling } from '../work/rehearsal.js';
import type { CollectionRecipes } from './collections.js';
import { flatLength, LONG_STRING, plainCopy } from './flat.js';
import type { Context, Preparation, Recipe } from './recipe.js';
import { primitiveNode, recipeFor } from './values.js';

/** A piece of this many levels has to go in the shared list, which keeps the text shallow. */
const MAX_HEIGHT = 100;

/** The pieces that have been written: objects and long strings. */
export interface Ledger {
  readonly isStream: boolean;
  readonly collections: CollectionRecipes;
  has(piece: unknown): boolean;
  /** What to write where a piece is reached again, or `undefined` if it is new. */
  reuse(piece: unknown): unknown;
  /** Takes a new piece with its node, and returns what to write in its place. */
  add(piece: unknown, node: unknown, mustShare: boolean): unknown;
  /** The recipe for an object that is no map, set or list of ours. */
  recipeFor?(value: object, forerunner: unknown, context: Context): Recipe;
}

/** An object whose parts are being visited. */
class Frame {
  index = 0;
  height = 1;

  constructor(
    readonly value: unknown,
    readonly forerunner: unknown,
    public plan: Recipe | Preparation,
  ) {}
}

/** A walk for one text. `prefix` gives the steps that lead to its value, for an error's path. */
export class Walk implements Context {
  readonly strategies: unknown[] = [];
  version = FIRST_VERSION;
  readonly isStream: boolean;
  readonly #frames: Frame[] = [];
  readonly #open = new Set<unknown>();
  /** What a preparation has visited, and no node holds yet. */
  readonly #prepared = new Map<unknown, { node: object; height: number }>();
  readonly #strategyIndexes = new Map<string, number>();
  readonly #keys: [Rule, readonly unknown[]][] = [];
  readonly #fillings: Filling[] = [];
  readonly #copiesPlainData: boolean;
  /** The text cannot be shorter than this. */
  #length = 0;

  constructor(
    readonly settings: Settings,
    private readonly ledger: Ledger,
    private readonly prefix = () => '',
  ) {
    const { classNames } = settings;
    this.isStream = ledger.isStream;
    this.#copiesPlainData = !classNames.has(Object.prototype) && !classNames.has(Array.prototype);
  }

  strategy(rule: Rule): number | undefined {
    if (sameRule(rule, structuralRule)) return undefined;
    if (!this.#strategyIndexes.has(rule.signature)) {
      this.#strategyIndexes.set(rule.signature, this.strategies.length);
      const description = writeStrategy(rule, this.settings.strategies);
      checkOrderIsKept(rule, description, this.settings.strategies);
      this.strategies.push(description);
    }
    return this.#strategyIndexes.get(rule.signature);
  }

  noteKeys(rule: Rule, keys: readonly unknown[]): void {
    this.#keys.push([rule, keys]);
  }

  noteFilling(filling: Filling): void {
    if (!this.isStream && this.settings.maxWork !== Infinity) this.#fillings.push(filling);
  }

  noteVersion(version: number): void {
    this.version = Math.max(this.version, version);
  }

  checkRoom(length: number): void {
    const { maxLength } = this.settings;
    if (this.#length + length > maxLength) throw tooLong(maxLength);
  }

  /** The node for a value. */
  visit(value: unknown, forerunner?: unknown): unknown {
    const parts = [value];
    const plan = { parts, step: () => '', forerunner: () => forerunner, assemble: () => parts };
    const frames = this.#frames;
    const top = new Frame(undefined, undefined, plan);
    frames.push(top);
    try {
      while (top.index === 0) {
        const frame = frames[frames.length - 1];
        if (frame.index < frame.plan.parts.length) this.#advance(frame);
        else this.#finish();
      }
    } catch (error) {
      throw error instanceof Refusal ? faultAt('write', this.#steps(), error) : error;
    }
    return parts[0];
  }

  /** The text that `print` makes, if a reader with the same options would take it. */
  checkedText(print: () => string, earlierLength = 0): string {
    const { maxLength } = this.settings;
    try {
      // It throws if the text is longer than the engine's longest string.
      const text = print();
      if (text.length > maxLength) throw tooLong(maxLength);
      this.#checkWork(earlierLength + text.length);
      return text;
    } catch (error) {
      throw faultAt('write', this.prefix(), error);
    }
  }

  #checkWork(length: number): void {
    const meter = meterFor(length, this.settings);
    // The default leaves room for the comparisons of ordinary keys. A given limit may not.
    let isInDoubt = this.settings.maxWork !== undefined;
    for (const [rule, keys] of this.#keys) {
      for (const key of keys) if (isHeavy(rule, key, meter.payFor(rule, key))) isInDoubt = true;
    }
    if (isInDoubt || haveCollisions(this.#fillings)) {
      rehearse(this.#fillings, meterFor(length, this.settings));
    }
  }

  /** Visits the parts of a frame, up to one that needs a frame of its own. */
  #advance(frame: Frame): void {
    const { plan } = frame;
    const { parts } = plan;
    const isPreparation = 'recipe' in plan;
    for (; frame.index < parts.length; frame.index++) {
      const part = parts[frame.index];
      if (isPreparation) {
        if (this.ledger.has(part) || this.#prepared.has(part)) continue;
        return this.#begin(part as object, frame);
      }
      const node = isObject(part) ? this.#readyNode(part, frame) : this.#primitiveNode(part);
      if (node === undefined) return this.#begin(part as object, frame);
      parts[frame.index] = node;
    }
  }

  #primitiveNode(value: unknown): unknown {
    if (typeof value !== 'string') {
      this.#grow(1);
      return primitiveNode(value);
    }
    const isLong = value.length >= LONG_STRING;
    const known = isLong ? this.ledger.reuse(value) : undefined;
    if (known !== undefined) return known;
    this.#grow(value.length + 2);
    return isLong ? this.ledger.add(value, value, false) : value;
  }

  /** The node for an object that has been visited or is flat. */
  #readyNode(value: object, holder: Frame): unknown {
    const known = this.ledger.reuse(value);
    if (known !== undefined) return known;
    const prepared = this.#prepared.size > 0 && this.#prepared.get(value);
    if (prepared) {
      this.#prepared.delete(value);
      return this.#add(value, prepared.node, prepared.height, holder);
    }
    const copy = this.#copiesPlainData && plainCopy(value);
    const length = copy ? flatLength(copy) : NaN;
    if (Number.isNaN(length)) return undefined;
    this.#grow(length);
    return this.#add(value, copy as object, 1, holder);
  }

  #add(value: unknown, node: object, height: number, holder: Frame): unknown {
    const isTall = height >= MAX_HEIGHT;
    if (!isTall && height >= holder.height) holder.height = height + 1;
    return this.ledger.add(value, node, isTall);
  }

  #begin(value: object, holder: Frame): void {
    const frames = this.#frames;
    if (this.#open.has(value)) {
      throw cycle(this.#steps(frames.findIndex((frame) => frame.value === value)));
    }
    if (frames.length > MAX_DATA_DEPTH) {
      throw new Refusal(`it nests deeper than ${MAX_DATA_DEPTH} levels. Flatten it into an array.`);
    }
    this.#grow(2);
    const forerunner = this.isStream
      ? holder.plan.forerunner?.(holder.index, holder.forerunner)
      : undefined;
    frames.push(new Frame(value, forerunner, this.#planFor(value, forerunner)));
    this.#open.add(value);
  }

  #planFor(value: object, forerunner: unknown): Recipe | Preparation {
    const { ledger } = this;
    if (isCollection(value)) {
      switch (value.shape) {
        case 'map':
        case 'set':
          return ledger.collections.forKeyed(value, forerunner, this);
        case 'sequence':
          return ledger.collections.forList(value, forerunner, this);
        case 'history':
          break;
        default:
          value satisfies never;
      }
    }
    return ledger.recipeFor?.(value, forerunner, this) ?? recipeFor(value, this);
  }

  /** Ends the top frame, whose parts have all been visited. */
  #finish(): void {
    const frames = this.#frames;
    const { value, forerunner, plan, height } = frames.pop()!;
    if ('recipe' in plan) {
      frames.push(new Frame(value, forerunner, plan.recipe()));
      return;
    }
    this.#open.delete(value);
    const node = plan.assemble(plan.parts);
    const holder = frames[frames.length - 1];
    if ('recipe' in holder.plan) this.#prepared.set(value, { node, height });
    else holder.plan.parts[holder.index] = this.#add(value, node, height, holder);
    holder.index++;
  }

  #grow(length: number): void {
    this.checkRoom(length);
    this.#length += length;
  }

  #steps(depth?: number): string {
    const steps = this.#frames.slice(0, depth).map(({ plan, index }) => plan.step(index));
    return this.prefix() + steps.join('');
  }
}
