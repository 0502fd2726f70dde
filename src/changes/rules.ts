// What the user says about a state, and how a walk looks it up on its way down.

import { ValueMap } from '../collections/hashed/value-map.js';
import { containerOf } from '../containers/container-of.js';
import { PathError, type Steps } from '../containers/errors.js';
import { areSame } from '../containers/interchangeable.js';
import { records } from '../containers/native.js';
import { MISSING } from '../contracts.js';
import { isObject, sameAtom } from '../equiv/core/atoms.js';
import { Descent } from '../equiv/core/descent.js';
import { checkFunction, describe } from '../equiv/core/errors.js';
import { checkChoice, checkOptions } from '../equiv/core/options.js';
import type { Rule } from '../equiv/core/rule.js';
import { advance, MEMBER, parsePattern, start, type Pattern } from '../equiv/deep/patterns.js';
import { structuralRule } from '../equiv/structural/default.js';
import { kindOf } from '../equiv/structural/kinds.js';
import type { Same } from '../vector/hunks.js';

/** How the value at a path changes and merges. */
export type PathRule = 'whole' | 'positional' | 'movable' | 'counter' | 'text';

type IdOf = (item: Readonly<Record<string, unknown>>, path: readonly unknown[]) => unknown;

/**
 * What two states cannot say by themselves: which item is which, and how a value merges.
 * @example const rules: Rules = { idOf: (item) => item._id, paths: { 'posts.*.likes': 'counter' } }
 */
export interface Rules {
  /**
   * The identity of an object in a list, given the object and its path: any key, compared by value,
   * or `undefined` for none. By default it is the `id` field. You may give `item` your own type.
   */
  readonly idOf?: IdOf | CallableFunction | undefined;
  /** A rule for each path pattern. Where several match, the first counts. */
  readonly paths?: Readonly<Record<string, PathRule>> | undefined;
}

interface Declared {
  readonly rule: PathRule;
  readonly pattern: string;
}

const isSequence = (value: unknown) => containerOf(value)?.shape === 'sequence';
const isOrdered = (value: unknown) => containerOf(value)?.isOrdered?.(value) === true;

const TAKES: Record<PathRule, [description: string, test: (value: unknown) => boolean]> = {
  whole: ['any value', () => true],
  positional: ['an array or a list', isSequence],
  movable: ['an array, a list or an ordered collection', (v) => isSequence(v) || isOrdered(v)],
  counter: ['a number', (value) => typeof value === 'number' || typeof value === 'bigint'],
  text: ['a string', (value) => typeof value === 'string'],
};

/** Checks the rules among a function's options, and gives the scope of the root. */
export function readRules(
  options: Rules,
  owner: string,
  others: readonly string[] = [],
  equality = equalityOf(areSame),
): Scope {
  checkOptions(options, ['idOf', 'paths', ...others], owner);
  const { idOf, paths = {} } = options;
  if (idOf !== undefined) checkFunction(idOf, '"idOf"');
  if (containerOf(paths) !== records) {
    throw new TypeError(`"paths" takes a rule for each pattern, but it is ${describe(paths)}.`);
  }
  const patterns = Object.entries(paths).map(([pattern, rule]) => {
    checkChoice(rule, Object.keys(TAKES), `The rule for the pattern ${describe(pattern)}`);
    // The empty pattern is the root.
    const effect = { rule, pattern };
    return pattern === '' ? { effect } : parsePattern(pattern, effect, 'paths');
  });
  return new Scope(new Identities(idOf as IdOf | undefined), equality, start(patterns));
}

/** When two values count as unchanged, and a hash of an item's top levels that agrees with that. */
export interface Equality {
  readonly same: Same;
  readonly hash: (item: unknown) => number;
}

export function equalityOf(same: Same, rule: Rule = structuralRule): Equality {
  const HORIZON = 3;
  return {
    same,
    hash: (item) => (rule.lacks('hash', new Set()) ? 0 : rule.hash(item, new Descent(HORIZON))),
  };
}

/** Tells items apart. Equal identities come out as one value, so a native `Map` can hold them. */
export class Identities {
  /** Where the edits were watched, each edited value with the one that it began as. */
  sources: Map<unknown, unknown> | undefined;
  #known: ValueMap<unknown, unknown> | undefined;

  constructor(private readonly custom?: IdOf) {}

  /** The identity of the object at an index of the list at `path`, if it has one. */
  idOf(item: unknown, path: Steps, index?: number): unknown {
    if (!isObject(item)) return undefined;
    const { custom } = this;
    if (custom === undefined) return this.intern(idField(item));
    return this.intern(custom(item as never, index === undefined ? [...path] : [...path, index]));
  }

  /** The same for any item. A primitive is its own identity. */
  ofItem(item: unknown, path: Steps, index: number): unknown {
    return isObject(item) ? this.idOf(item, path, index) : item;
  }

  /** What a value began as, as far as that is known. */
  sourceOf(value: unknown): unknown {
    return this.sources?.get(value) ?? value;
  }

  /** The first value seen that equals this one. */
  intern(id: unknown): unknown {
    if (!isObject(id)) return id ?? undefined;
    if (id instanceof Promise) throw new TypeError('"idOf" cannot be async. Return the id itself.');
    this.#known = (this.#known ?? ValueMap.empty()).update(id, id, (first) => first);
    return this.#known.get(id);
  }

  /** Whether two records outside a list have identities, and not the same. */
  areRivals(a: unknown, b: unknown, path: Steps): boolean {
    if (containerOf(a) !== records) return false;
    let failure: { error: unknown } | undefined;
    const idOf = (record: unknown) => {
      try {
        return this.idOf(record, path);
      } catch (error) {
        return void (failure ??= { error });
      }
    };
    const ours = idOf(a);
    const theirs = idOf(b);
    // `idOf` was written for the items of lists, and need not take every other record. Where it
    // takes one of the two, it is meant for this place.
    if (failure && (ours ?? theirs) !== undefined) throw failure.error;
    return ours !== undefined && theirs !== undefined && !sameAtom(ours, theirs);
  }
}

function idField(item: object): unknown {
  const id = containerOf(item) === records ? records.get(item, 'id') : undefined;
  // An instance would go by identity, and so differ in each copy of its record.
  return id === MISSING || (isObject(id) && kindOf(id) === undefined) ? undefined : id;
}

/** The rules at one place in a state, and below it. */
export class Scope {
  /** The rule for the value here. */
  readonly rule: PathRule | undefined;
  /** The pattern that gave it, which also names a group of 'movable' lists. */
  readonly pattern: string | undefined;
  #below: Map<PropertyKey, Scope> | undefined;

  constructor(
    readonly identities: Identities,
    readonly equality: Equality,
    private readonly patterns: readonly Pattern<Declared>[] = [],
  ) {
    const declared = patterns.find(({ step }) => step === undefined)?.effect;
    this.rule = declared?.rule;
    this.pattern = declared?.pattern;
  }

  /** The scope one step down. All the steps that no pattern names share one. */
  at(step: unknown): Scope {
    const { patterns } = this;
    if (patterns.length === 0) return this;
    const text = typeof step === 'number' ? String(step) : step;
    const isNamed = typeof text === 'string' && patterns.some((pattern) => pattern.step === text);
    const name = isNamed ? text : MEMBER;
    let scope = (this.#below ??= new Map()).get(name);
    if (scope === undefined) {
      const rest = this.rule === 'whole' ? [] : advance(patterns, name);
      const isSame = rest.length === patterns.length && rest.every((p, i) => p === patterns[i]);
      this.#below.set(
        name,
        (scope = isSame ? this : new Scope(this.identities, this.equality, rest)),
      );
    }
    return scope;
  }

  /** Whether a list here goes index by index. Counters have no identity, so a list of them does. */
  get isPositional(): boolean {
    return this.rule === 'positional' || this.at(0).rule === 'counter';
  }

  /** The patterns that can give a rule to a value here or further down. */
  patternsFor(rule: PathRule): string[] {
    const effects = this.patterns.map(({ effect }) => effect);
    return [...new Set(effects.flatMap((effect) => (effect.rule === rule ? effect.pattern : [])))];
  }

  leadsTo(pattern: string): boolean {
    return this.rule !== 'whole' && this.patterns.some(({ effect }) => effect.pattern === pattern);
  }

  /** Refuses a value that the rule here does not take. No rule minds the lack of a value. */
  check(value: unknown, path: Steps): void {
    if (this.rule === undefined || value === MISSING || value == null) return;
    const [description, test] = TAKES[this.rule];
    if (test(value)) return;
    throw new PathError(
      [...path],
      `is ${describe(value)}, but the pattern ${describe(this.pattern)} gives it the rule ` +
        `'${this.rule}', which takes ${description}. Change the pattern or the value.`,
    );
  }
}
