// Pairs off the members of two unordered containers. Throughout, `i` is an index in `actual` and
// `j` one in `expected`.

import { isObject } from '../../equiv/core/atoms.js';
import type { Rule } from '../../equiv/core/rule.js';
import { test, type Context, type Question, type Task } from '../walk/requests.js';
import { fullHashes, roughHashes, type Hashes } from './hashes.js';

/** Up to this many members on a side, trying each against each is cheaper than hashing. */
const FEW = 8;

/** The index of each member's partner, or -1. */
export interface Partners {
  readonly ofActual: number[];
  readonly ofExpected: number[];
}

/** The indices of members that might match. */
type Candidates = readonly [ours: number[], theirs: number[]];

/**
 * Pairs as many members as can be. Costs O(n) tests where hashes tell members apart, and O(n²)
 * where they cannot. `ask` may test more than the members, but has to test those too.
 */
export function* pairOff(
  rule: Rule,
  actual: readonly unknown[],
  expected: readonly unknown[],
  context: Pick<Context, 'isLoose'>,
  ask = (i: number, j: number): Question => test(rule, actual[i], expected[j]),
): Task<Partners> {
  const matching = new Matching(actual.length, expected.length, ask);
  if (actual.length > FEW && expected.length > FEW) {
    for (const group of lookAlikes(rule, actual, expected)) yield* matching.complete(group);
    // A matcher or a partial expectation does not hash like what it matches.
    if (matching.isFull || !expected.some(isObject) || !context.isLoose()) return matching;
  }
  yield* matching.complete([[...actual.keys()], [...expected.keys()]]);
  return matching;
}

function lookAlikes(
  rule: Rule,
  actual: readonly unknown[],
  expected: readonly unknown[],
): Candidates[] {
  const groups = groupBy(roughHashes(() => rule, actual, expected));
  const crowded = groups.some(([ours, theirs]) => ours.length > FEW && theirs.length > FEW);
  const finer = crowded && fullHashes(rule, actual, expected);
  return finer ? groupBy(finer) : groups;
}

function groupBy(hashes: Hashes): Candidates[] {
  const groups = new Map<number, Candidates>();
  hashes.forEach((list, side) =>
    list.forEach((hash, index) => {
      if (!groups.has(hash)) groups.set(hash, [[], []]);
      groups.get(hash)![side].push(index);
    }),
  );
  return [...groups.values()];
}

/**
 * A maximum bipartite matching. Taking the first member that fits is not enough: under a tolerance
 * or a matcher it may be the only one that fits another.
 */
class Matching implements Partners {
  readonly ofActual: number[];
  readonly ofExpected: number[];

  constructor(
    ours: number,
    theirs: number,
    readonly ask: (i: number, j: number) => Question,
  ) {
    this.ofActual = Array<number>(ours).fill(-1);
    this.ofExpected = Array<number>(theirs).fill(-1);
  }

  get isFull(): boolean {
    return !this.ofActual.includes(-1) || !this.ofExpected.includes(-1);
  }

  *complete([ours, theirs]: Candidates): Task {
    // Reversed, so that members in the same order are found at the cheap end.
    const free = ours.filter((i) => this.ofActual[i] < 0).reverse();
    const single: number[] = [];
    for (const j of theirs) {
      if (this.ofExpected[j] >= 0) continue;
      let at = free.length - 1;
      while (at >= 0 && !(yield this.ask(free[at], j))) at--;
      if (at >= 0) this.#join(free.splice(at, 1)[0], j);
      else single.push(j);
    }
    // With no pair to break up, there is nothing more to try.
    if (free.length === ours.length) return;

    const fitting = new Map<number, number[]>();
    const reachedFrom = new Map<number, number>();
    let spare = free.length;
    for (const j of single) {
      if (spare === 0) return;
      // What a failed search has reached is a dead end until the pairs change.
      if (!(yield* this.#augment(j, ours, fitting, reachedFrom))) continue;
      reachedFrom.clear();
      spare--;
    }
  }

  /** Searches breadth first for a chain of swaps that gives `start` a partner, and makes them. */
  *#augment(
    start: number,
    ours: number[],
    fitting: Map<number, number[]>,
    reachedFrom: Map<number, number>,
  ): Task<boolean> {
    const queue = [start];
    for (const j of queue) {
      if (!fitting.has(j)) {
        fitting.set(j, []);
        for (const i of ours) if (yield this.ask(i, j)) fitting.get(j)!.push(i);
      }
      for (const i of fitting.get(j)!) {
        if (reachedFrom.has(i)) continue;
        reachedFrom.set(i, j);
        if (this.ofActual[i] >= 0) queue.push(this.ofActual[i]);
        else {
          for (let at = i; at >= 0;) at = this.#join(at, reachedFrom.get(at)!);
          return true;
        }
      }
    }
    return false;
  }

  /** Pairs two members, and returns the partner that `j` had. */
  #join(i: number, j: number): number {
    const former = this.ofExpected[j];
    this.ofActual[i] = j;
    this.ofExpected[j] = i;
    return former;
  }
}
