import { PairMap } from './pair-map.js';

/** Pairs deeper than this wait in a list, so the call stack stays shallow at any depth. */
const STACK_DEPTH = 32;

/** What a walk needs of a rule that passes each level through it. */
interface Recursive {
  equalsInside(a: unknown, b: unknown, walk: Comparison): boolean;
}

type Pending = readonly [Recursive, unknown, unknown];

/**
 * One walk over two values to see whether they are equal.
 *
 * A pair is assumed equal from the moment it is met. That ends cycles and skips shared parts,
 * and it is sound because any difference that turns up fails the whole comparison.
 */
export class Comparison {
  #verdicts?: PairMap<boolean>;
  #waiting: Pending[] = [];
  /** What the attempt in progress has assumed, to be taken back if it fails. */
  #assumed?: Pending[];
  #depth = 0;

  static run(rule: Recursive, a: unknown, b: unknown): boolean {
    const walk = new Comparison();
    return rule.equalsInside(a, b, walk) && walk.#finish();
  }

  /** What is known or assumed of a pair so far. */
  verdict(rule: Recursive, a: unknown, b: unknown): boolean | undefined {
    return this.#verdicts?.get(rule, a, b);
  }

  /** Compares a pair that has to be equal. A `true` may be provisional. */
  visit(rule: Recursive, a: unknown, b: unknown): boolean {
    const verdicts = (this.#verdicts ??= new PairMap());
    const known = verdicts.get(rule, a, b);
    if (known !== undefined) return known;
    verdicts.set(rule, a, b, true);
    this.#assumed?.push([rule, a, b]);
    if (this.#depth < STACK_DEPTH) return this.#expand(rule, a, b);
    this.#waiting.push([rule, a, b]);
    return true;
  }

  /** Compares a pair that may differ without failing the whole, such as two members of sets. */
  attempt(rule: { equals: Recursive['equalsInside'] }, a: unknown, b: unknown): boolean {
    const waiting = this.#waiting;
    const outer = this.#assumed;
    const assumed = (this.#assumed = outer ?? []);
    const mark = assumed.length;
    this.#waiting = [];
    const equal = rule.equals(a, b, this) && this.#finish();
    if (!equal) {
      for (const pair of assumed.splice(mark)) {
        if (this.#verdicts!.get(...pair)) this.#verdicts!.set(...pair, undefined);
      }
    }
    this.#waiting = waiting;
    this.#assumed = outer;
    return equal;
  }

  #expand(rule: Recursive, a: unknown, b: unknown): boolean {
    this.#depth++;
    const equal = rule.equalsInside(a, b, this);
    this.#depth--;
    if (!equal) this.#verdicts!.set(rule, a, b, false);
    return equal;
  }

  #finish(): boolean {
    for (let pair; (pair = this.#waiting.pop());) if (!this.#expand(...pair)) return false;
    return true;
  }
}
