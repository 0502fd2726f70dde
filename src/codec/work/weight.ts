// What it will cost to copy and hash a key. A reference of a few characters can stand for a large
// value, and a strategy can go over one value many times, so the text alone does not say.
// This walk goes where the key's rule will go, and is paid for as it goes.

import { everyEntry, keyRuleOf } from '../../collections/core/entries.js';
import type { Keyed } from '../../collections/core/keyed.js';
import type { ValueList } from '../../collections/list/value-list.js';
import { isObject } from '../../equiv/core/atoms.js';
import { fieldNames, type Fields } from '../../equiv/core/fields.js';
import { PairMap } from '../../equiv/core/pair-map.js';
import { RecursiveRule } from '../../equiv/core/recursive.js';
import { Rule } from '../../equiv/core/rule.js';
import { reveal } from '../../equiv/core/token.js';
import { shaped, type ShapedRule } from '../../equiv/shapes.js';
import { Wrapper } from '../../equiv/strategies/carriers.js';
import { structuralRule } from '../../equiv/structural/default.js';
import { ARRAY, kindOf, PLAIN } from '../../equiv/structural/kinds.js';
import { MAX_PARTS } from '../../equiv/structural/quick.js';
import type { Structural } from '../../equiv/structural/structural.js';

/** How many characters or bytes count as one step. */
const UNITS_PER_STEP = 8;

export function weightOfAtom(value: unknown): number {
  if (typeof value === 'symbol') return weightOfAtom(value.description);
  if (typeof value === 'bigint') return weightOfAtom(value.toString(16));
  return 1 + (typeof value === 'string' ? value.length / UNITS_PER_STEP : 0);
}

const efforts = /* @__PURE__ */ new WeakMap<Rule, number>();

/** At most how many times a strategy works on one part of a key. */
function effortOf(part: unknown): number {
  if (typeof part !== 'object' || part === null) return 1;
  if (!(part instanceof Rule)) {
    return Object.values(part).reduce((most: number, inner) => Math.max(most, effortOf(inner)), 1);
  }
  if (!efforts.has(part)) efforts.set(part, ownEffortOf(part) * effortOf(part.args));
  return efforts.get(part)!;
}

function ownEffortOf(given: Rule): number {
  const rule = shaped(given);
  // It copies the key for each part and again for all of them, and compares the results.
  if (rule.shape === 'all') return 3;
  // Both sides of a comparison are sorted first.
  if (rule.shape === 'unordered') return 2;
  // The rest search their tags, names or patterns at each step.
  if (rule.shape === 'variant') return 1 + rule.tags.length / 64;
  if (rule.kind === 'omit') return 1 + rule.args!.length / 64;
  return rule.shape === 'deep' ? 1 + rule.signature.length / 256 : 1;
}

/** The rules that have nothing to open but in an object. */
type ObjectRule = ShapedRule<
  | 'array'
  | 'tuple'
  | 'unordered'
  | 'elements'
  | 'record'
  | 'struct'
  | 'variant'
  | 'collection'
  | 'sequence'
  | 'builtin'
  | 'caseInsensitive'
  | 'opaque'
>;

class Weighing {
  /** The steps for all parts, where one that is reached twice counts once. */
  #distinct = 0;
  /** The steps that it would take to go through such parts again each time. */
  #skipped = 0;
  #repeats = 0;
  #heaviestAtom = 0;
  #seen?: PairMap<number>;
  /** What is left to do, last first. A key may nest deeper than calls can. */
  readonly #tasks: (() => void)[] = [];

  constructor(
    private readonly key: unknown,
    private readonly limit: number,
  ) {}

  get #expanded(): number {
    return this.#distinct + this.#skipped;
  }

  run(rule: Rule): number {
    this.#visit(rule, this.key, effortOf(rule));
    while (this.#tasks.length > 0 && this.#distinct <= this.limit) this.#tasks.pop()!();
    // Sharing saves less than it might: comparing two keys can pair each shared part with each,
    // and the default strategy's fast paths take MAX_PARTS steps before they notice any.
    const paired = this.#distinct * (1 + this.#repeats) + MAX_PARTS * this.#heaviestAtom;
    return Math.min(this.#expanded, paired);
  }

  #visit(rule: Rule, value: unknown, effort: number): void {
    if (this.#distinct > this.limit) return;
    this.#count(value, effort);
    if (isObject(value)) this.#tasks.push(() => this.#openOnce(rule, value, effort));
    else this.#open(rule, value, effort);
  }

  /** Only a recursive rule remembers the parts that it has met. */
  #openOnce(rule: Rule, value: object, effort: number): void {
    const known = this.#seen?.get(rule, value, undefined);
    if (known !== undefined) {
      this.#repeats++;
      this.#skipped += known;
      return;
    }
    if (rule instanceof RecursiveRule && value !== this.key) {
      const before = this.#expanded;
      this.#tasks.push(() => {
        const steps = Math.min(this.#expanded - before, Number.MAX_SAFE_INTEGER);
        (this.#seen ??= new PairMap()).set(rule, value, undefined, steps);
      });
    }
    this.#open(rule, value, effort);
  }

  #count(atom: unknown, effort: number): void {
    const weight = effort * weightOfAtom(atom);
    this.#distinct += weight;
    this.#heaviestAtom = Math.max(this.#heaviestAtom, weight);
  }

  #open(given: Rule, value: unknown, effort: number): void {
    const rule = shaped(given);
    const visit = (part: Rule, inside: unknown) => this.#visit(part, inside, effort);
    switch (rule.shape) {
      case 'structural':
      case 'deep':
        return this.#openView(rule, value, effort);
      case 'all':
        return rule.parts.forEach((part) => visit(part, value));
      case 'by':
        return visit(rule.inner, rule.project(value));
      case 'nullable':
        return value == null ? undefined : visit(rule.inner, value);
      case 'reverse':
      case 'lazy':
        return visit(rule.inner, value);
      case 'identity':
      case 'primitive':
      case 'sameValue':
      case 'temporal':
      case 'ignored':
        return;
      default:
        if (isObject(value)) this.#openObject(rule, value as Fields, effort);
    }
  }

  #openView(rule: Structural, value: unknown, effort: number): void {
    const view = rule.view(value);
    if (!view) return;
    if (typeof view.tag === 'string') this.#distinct += (effort * view.tag.length) / 64;
    const inner = value instanceof Wrapper ? effortOf(value.rule) : 1;
    this.#visit(view.form.rule(rule), view.content, effort * inner);
  }

  #openObject(rule: ObjectRule, value: Fields, effort: number): void {
    switch (rule.shape) {
      case 'array':
      case 'tuple':
      case 'unordered':
      case 'elements':
        if (ArrayBuffer.isView(value))
          this.#distinct += (effort * value.byteLength) / UNITS_PER_STEP;
        else if (rule.fits(value))
          value.forEach((item, i) => this.#visit(rule.at(i), item, effort));
        return;
      case 'record':
        this.#copy(value, effort);
        return rule.names(value).forEach((name) => this.#visit(rule.at(name), value[name], effort));
      case 'struct':
        if (kindOf(value) === PLAIN) this.#copy(value, effort);
        return rule.names.forEach((name, i) => this.#visit(rule.rules[i], value[name], effort));
      case 'variant':
        return this.#visit(rule.cases[rule.tagOf(value)], value, effort);
      case 'collection':
        return this.#openEntries(value as unknown as Keyed, rule.values, effort);
      case 'sequence':
        return void (value as unknown as ValueList<unknown>).every((item) => {
          this.#visit(rule.values, item, effort);
          return this.#distinct <= this.limit;
        });
      case 'builtin':
      case 'caseInsensitive':
      case 'opaque':
        // Dates, bytes, and the user's own functions, which are taken to read the key once.
        return this.#visit(structuralRule, value, effort);
      default:
        return rule satisfies never;
    }
  }

  #openEntries(collection: Keyed, values: Rule, effort: number): void {
    const keys = keyRuleOf(collection);
    everyEntry(collection, (token, item) => {
      this.#visit(keys, reveal(token), effort * effortOf(keys));
      this.#visit(values, item, effort);
      return this.#distinct <= this.limit;
    });
  }

  /** Fields are copied whether or not they are compared. */
  #copy(fields: Fields, effort: number): void {
    for (const name of fieldNames(fields)) this.#count(name, effort);
  }
}

/** What `Weighing` gives under the default strategy for a record or an array of atoms, or `NaN`. */
function weightOfFlat(key: unknown): number {
  const kind = kindOf(key);
  if (kind !== PLAIN && kind !== ARRAY) return NaN;
  const weightOf = (part: unknown) => (isObject(part) ? NaN : weightOfAtom(part));
  const own = 2 + kind.name.length / 64;
  if (kind === ARRAY) return (key as unknown[]).reduce((sum: number, x) => sum + weightOf(x), own);
  return fieldNames(key as Fields).reduce(
    (sum: number, name) => sum + weightOfAtom(name) + weightOf((key as Fields)[name]),
    own,
  );
}

/** The steps that a key costs under a rule. It stops counting once they are more than `limit`. */
export function weigh(rule: Rule, key: unknown, limit: number): number {
  if (!isObject(key) && !rule.args) return weightOfAtom(key);
  return (rule === structuralRule && weightOfFlat(key)) || new Weighing(key, limit).run(rule);
}
