import { idOf, isObject } from '../core/atoms.js';
import type { Comparison } from '../core/comparison.js';
import type { Descent } from '../core/descent.js';
import { KeyError } from '../core/errors.js';
import { fieldNames, hasField, type Fields } from '../core/fields.js';
import { Rule, type RuleShape } from '../core/rule.js';
import { retainable } from '../core/token.js';
import { viewOfValueObject } from '../data/value-objects.js';
import { itself, kindOf, View, viewOf, type Form } from '../structural/kinds.js';
import { ListRule, TupleRule } from '../structural/list.js';
import { GAVE_UP, quickEquals } from '../structural/quick.js';
import { RecordRule } from '../structural/record.js';
import { Structural } from '../structural/structural.js';
import { UnorderedRule } from '../structural/unordered.js';
import { inThisRealm, isError, prototypesOf, visibleState } from './instances.js';
import type { Effect, Settings } from './options.js';
import { advance, MEMBER, start, type Pattern } from './patterns.js';
import { Trail } from './trail.js';

/** What is left out: always equal, and kept by reference. */
class IgnoredRule extends Rule {
  override get shape(): RuleShape {
    return 'ignored';
  }

  equals = (): boolean => true;
  hash = (): number => 0;
  compare = (): number => 0;
  snapshot = (value: unknown): unknown => retainable(value);
}

export const ignored: Rule = /* @__PURE__ */ new IgnoredRule('ignored');

/** An instance, by a plain object of its visible state. */
export const INSTANCE: Form = { rule: (owner) => owner.record };

/** What all the rules of one `Eq.deep` share. */
class Family {
  readonly #places = new Map<string, DeepRule>();
  /** The tag and form of each class that has a rule, by its prototype. */
  readonly types = new Map<unknown, readonly [string, Form]>();
  readonly readsPaths: boolean;
  /** Whether plain data compares as it does under `Eq.structural`. */
  readonly plainAsUsual: boolean;

  constructor(readonly settings: Settings) {
    settings.types.forEach(({ type, how }, index) => {
      this.types.set(type.prototype, [`type ${index}`, { rule: () => how, rebuild: itself }]);
    });
    this.readsPaths = settings.predicates.some((predicate) => predicate.length !== 1);
    const { classes: _classes, getters: _getters, toJSON: _toJSON, ...others } = settings.given;
    this.plainAsUsual = Object.keys(others).length === 0;
  }

  /**
   * The rule for a place where these patterns are still live. Places that are alike get one rule,
   * which is how a walk knows that it has met a value before.
   */
  place(patterns: readonly Pattern<Effect>[], trail?: Trail): DeepRule {
    if (trail) return new DeepRule(this, patterns, trail);
    const id = patterns.map(idOf).join();
    if (!this.#places.has(id)) this.#places.set(id, new DeepRule(this, patterns));
    return this.#places.get(id)!;
  }

  #forKeys?: DeepRule;

  /** A map's keys have no path, so only the options that are not about places apply to them. */
  get forKeys(): DeepRule {
    return (this.#forKeys ??= new Family({ ...this.settings, predicates: [] }).place([]));
  }
}

/** `Eq.deep` at one place in a value. */
export class DeepRule extends Structural {
  readonly #family: Family;
  readonly #patterns: readonly Pattern<Effect>[];
  readonly #trail?: Trail;
  /** The rules one step further, by step. All steps that no pattern names go under `MEMBER`. */
  readonly #next = new Map<PropertyKey, Rule>();
  #list?: Rule;
  #record?: Rule;

  static root(settings: Settings): DeepRule {
    return new Family(settings).place(start(settings.patterns));
  }

  constructor(family: Family, patterns: readonly Pattern<Effect>[], trail?: Trail) {
    const { given } = family.settings;
    super('deep', Object.keys(given).length > 0 ? [given] : []);
    this.#family = family;
    this.#patterns = patterns;
    this.#trail = trail;
  }

  override get shape(): RuleShape {
    return 'deep';
  }

  get settings(): Settings {
    return this.#family.settings;
  }

  /** The rule one step further: `ignored`, a path's own rule, or deep again. */
  at(step: PropertyKey): Rule {
    const name = typeof step === 'number' ? String(step) : step;
    const known = this.#patterns.some((pattern) => pattern.step === name) ? name : MEMBER;
    let rule = this.#next.get(known);
    if (!rule) {
      const live = advance(this.#patterns, known);
      const effect = live.find((end) => !end.rest && end.effect !== 'unordered')?.effect;
      if (effect) rule = effect instanceof Rule ? effect : ignored;
      else rule = this.#family.place(live, this.#trail?.to(step));
      if (!this.#trail) this.#next.set(known, rule);
    }
    return rule;
  }

  /** Whether a field with this value is compared. */
  compares(fields: Fields, name: PropertyKey): boolean {
    const { predicates, ignoreUndefined } = this.settings;
    if (this.#patterns.length > 0 && this.at(name) === ignored) return false;
    if (typeof name === 'string' && predicates.length > 0) {
      const path = this.#trail?.pathTo(name) ?? name;
      if (predicates.some((leavesOut) => leavesOut(name, path))) return false;
    }
    return !ignoreUndefined || fields[name] !== undefined;
  }

  override get member(): Rule {
    return this.at(MEMBER);
  }

  override get list(): Rule {
    if (this.#list) return this.#list;
    const unordered =
      this.settings.allUnordered ||
      this.#patterns.some((pattern) => !pattern.rest && pattern.effect === 'unordered');
    return (this.#list = unordered ? new UnorderedRule(this.member) : new DeepList(this));
  }

  override get record(): Rule {
    return (this.#record ??= new DeepRecord(this));
  }

  override get entries(): Rule {
    return new UnorderedRule(new TupleRule([this.#family.forKeys, this.member]));
  }

  override view(value: unknown): View | undefined {
    if (value instanceof View) return value;
    const { classes, getters, toJSON } = this.settings;
    const view =
      this.#viewByType(value) ??
      viewOf(value) ??
      (toJSON && isObject(value) ? viewOfValueObject(value) : undefined);
    if (view || classes === 'identity' || !isObject(value) || typeof value === 'function') {
      return view;
    }
    const state = visibleState(value, getters);
    const prototype = inThisRealm(Object.getPrototypeOf(value));
    const shape = isError(value) ? 'Error' : 'Object';
    const tag = classes === 'shape' ? shape : `class ${idOf(prototype)}`;
    return state && new View(tag, state, INSTANCE, value);
  }

  #viewByType(value: unknown): View | undefined {
    const { types } = this.#family;
    if (types.size === 0 || value == null) return undefined;
    // A built-in from another realm, or with no prototype, counts as one of this realm's.
    const builtin = (globalThis as Fields)[kindOf(value)?.name ?? ''] as Fields | undefined;
    const prototypes = [...prototypesOf(value)];
    for (const prototype of [...prototypes, ...prototypes.map(inThisRealm), builtin?.prototype]) {
      const type = types.get(prototype);
      if (type) return new View(type[0], value, type[1]);
    }
    return undefined;
  }

  /**
   * This rule as it applies inside a value or a pair, which differs only where a predicate reads
   * paths. It is `undefined` where the place is already inside them, that is, on a cycle.
   */
  inside(a: unknown, b?: unknown): DeepRule | undefined {
    if (!this.#family.readsPaths || !isObject(a)) return this;
    const trail = (this.#trail ?? new Trail()).enter(a, b);
    return trail && new DeepRule(this.#family, this.#patterns, trail);
  }

  #insideKey(a: unknown, b?: unknown): DeepRule {
    const rule = this.inside(a, b);
    if (rule) return rule;
    throw new KeyError(
      'closes a cycle, so it cannot be hashed. Ignore that path, or key by an id.',
    );
  }

  override equals(a: unknown, b: unknown, walk?: Comparison): boolean {
    const quick = this.#family.plainAsUsual && a !== b && isObject(a) && isObject(b);
    const equal = quick ? quickEquals(a, b, 2) : GAVE_UP;
    return equal === GAVE_UP ? super.equals(a, b, walk) : equal;
  }

  override equalsInside(a: unknown, b: unknown, walk?: Comparison): boolean {
    const rule = this.inside(a, b);
    return !rule || super.equalsInside.call(rule, a, b, walk);
  }

  override hashInside(value: unknown, walk?: Descent): number {
    // A rough hash stops at its horizon, so it can go round a cycle.
    const rule = walk?.horizon ? this.inside({})! : this.#insideKey(value);
    return super.hashInside.call(rule, value, walk);
  }

  override compareInside(a: unknown, walk: Descent | undefined, b: unknown): number {
    return super.compareInside.call(this.#insideKey(a, b), a, walk, b);
  }

  override snapshotInside(value: unknown, walk?: Descent): unknown {
    return super.snapshotInside.call(this.#insideKey(value), value, walk);
  }
}

class DeepList extends ListRule {
  constructor(readonly place: DeepRule) {
    super('array', [place]);
  }

  at(index: number): Rule {
    return this.place.at(index);
  }
}

class DeepRecord extends RecordRule {
  constructor(readonly place: DeepRule) {
    super(place);
  }

  override at(name: PropertyKey): Rule {
    return this.place.at(name);
  }

  override names(fields: Fields): PropertyKey[] {
    return fieldNames(fields).filter((name) => this.place.compares(fields, name));
  }

  protected override has(fields: Fields, name: PropertyKey): boolean {
    const absent = this.place.settings.ignoreUndefined && fields[name] === undefined;
    return !absent && hasField(fields, name);
  }
}
