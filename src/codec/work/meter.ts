// Keeps the work of reading in step with the text. All but keys is read once, in linear time.

import { compareAtoms, isObject } from '../../equiv/core/atoms.js';
import { Rule, type RuleShape } from '../../equiv/core/rule.js';
import { fold } from '../../equiv/strategies/case-insensitive.js';
import { Refusal } from '../errors.js';
import { IdentityMap } from '../identities.js';
import type { Settings } from '../options.js';
import { weigh, weightOfAtom } from './weight.js';

/** Comparing keys that weigh less than this takes too little time to count. */
const HEAVY = 32;

/** How many characters the engine compares in the time of one step. */
const COMPARED_PER_STEP = 512;

/** A short text gets more for each character, as even one small key can take thousands of steps. */
const defaultWork = (length: number) => 10 * length + 100 * Math.min(length, 10_000);

/** The engine compares two strings in no more time than the shorter one takes. */
const hasLightStrings = ({ kind }: Rule) => kind === 'structural' || kind === 'string';

/** Whether comparing a key of this weight with a lighter one is paid for. */
export function isHeavy(rule: Rule, key: unknown, weight: number): boolean {
  return weight > HEAVY && !(typeof key === 'string' && hasLightStrings(rule));
}

/** How many steps are left to spend on keys. */
export class Meter {
  #left: number;

  constructor(private readonly allowed: number) {
    this.#left = allowed;
  }

  /** Pays for a key, and returns its weight. */
  payFor(rule: Rule, key: unknown): number {
    const weight = this.allowed === Infinity ? 0 : weigh(rule, key, this.#left);
    this.spend(weight);
    return weight;
  }

  /** Pays for values that the engine will compare, as any may be a reference to a long string. */
  payForComparing(values: readonly unknown[]): void {
    for (const value of values) {
      if (typeof value === 'string') this.spend(value.length / COMPARED_PER_STEP);
    }
  }

  spend(steps: number): void {
    if ((this.#left -= steps) >= 0) return;
    throw new Refusal(
      `its keys take more than ${this.allowed} steps to file, as when many refer to one large ` +
        'value. If you trust the data, raise "maxWork".',
    );
  }
}

/** The meter for a text of this length, or for the next of a stream whose texts add up to it. */
export function meterFor(length: number, { maxWork, maxLength }: Settings): Meter {
  return new Meter(maxWork ?? defaultWork(Math.min(length, maxLength)));
}

/** A rule that pays a meter for what it does. Collections are filled under it, and then let go. */
export class MeteredRule extends Rule {
  readonly #heavyTokens = new Map<object, number>();
  readonly #stringsAreLight: boolean;
  readonly #folded = new IdentityMap<string>();

  constructor(
    readonly inner: Rule,
    private readonly meter: Meter,
  ) {
    super('metered', [inner]);
    this.#stringsAreLight = hasLightStrings(inner);
  }

  override get shape(): RuleShape {
    return 'opaque';
  }

  snapshot(key: unknown): unknown {
    const weight = this.meter.payFor(this.inner, key);
    const token = this.inner.snapshot(key);
    if (weight > HEAVY && isObject(token)) this.#heavyTokens.set(token, weight);
    return token;
  }

  hash(token: unknown): number {
    return this.inner.hash(token);
  }

  equals(a: unknown, b: unknown): boolean {
    this.meter.spend(1 + this.#imbalance(a, b));
    return this.inner.sameToken(a, b);
  }

  compare(a: unknown, b: unknown): number {
    const imbalance = this.#imbalance(a, b);
    if (imbalance > 0 && this.inner.shape === 'caseInsensitive') {
      this.meter.payForComparing([a, b]);
      return compareAtoms(this.#foldOnce(a as string), this.#foldOnce(b as string));
    }
    this.meter.spend(imbalance);
    return this.inner.compare(a, b);
  }

  /** The strategy itself would go through all of a long key at each comparison. */
  #foldOnce(key: string): string {
    let folded = this.#folded.get(key);
    if (folded === undefined) this.#folded.set(key, (folded = fold(key)));
    return folded;
  }

  /**
   * A key meets O(log n) others, which is fair while it pays its own way. But any number of light
   * keys can meet one heavy key, and cost its weight each time.
   */
  #imbalance(a: unknown, b: unknown): number {
    return Math.max(0, Math.abs(this.#weightOf(a) - this.#weightOf(b)) - HEAVY);
  }

  #weightOf(token: unknown): number {
    if (isObject(token)) return this.#heavyTokens.get(token) ?? 0;
    return typeof token === 'string' && !this.#stringsAreLight ? weightOfAtom(token) : 0;
  }
}
