import { isObject } from '../../equiv/core/atoms.js';
import { PairMap } from '../../equiv/core/pair-map.js';
import type { Pair } from './requests.js';

/**
 * What a walk knows about pairs of objects, so that it ends on cycles and works once on a shared part.
 *
 * A pair under test is assumed equal, and so is any that was found equal on that assumption. As in
 * Tarjan's algorithm for strongly connected components, they wait on a stack until the oldest
 * assumption that they rest on is settled.
 */
export class Verdicts {
  /** A verdict, or the pair's place among the assumptions. */
  readonly #known = new PairMap<boolean | number>();
  readonly #assumed: Pair[] = [];

  get({ rule, actual, expected }: Pair): boolean | number | undefined {
    return this.#known.get(rule, actual, expected);
  }

  /** From now on a pair counts as equal, because its differences are in the report. */
  markReported(pair: Pair): void {
    this.#set(pair, true);
  }

  /** Assumes that a pair is equal, and returns the place of that assumption. */
  assume(pair: Pair): number {
    this.#set(pair, this.#assumed.length);
    return this.#assumed.push(pair) - 1;
  }

  /** Settles an assumption. The later ones hold if it does, and are open again if it does not. */
  settle(place: number, equal: boolean): void {
    const pairs = this.#assumed.splice(place);
    for (const pair of pairs) this.#set(pair, equal || undefined);
    this.#set(pairs[0], equal);
  }

  #set({ rule, actual, expected }: Pair, verdict: boolean | number | undefined): void {
    if (isObject(actual) && isObject(expected)) this.#known.set(rule, actual, expected, verdict);
  }
}
