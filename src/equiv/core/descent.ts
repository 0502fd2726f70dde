import { KeyError, shorten, within } from './errors.js';
import { PairMap } from './pair-map.js';

/** How many levels a key may nest. */
export const MAX_DEPTH = 1000;

const WAY_OUT = 'so it cannot be hashed. Key by an id instead: Eq.by((item) => item.id).';

/** What a visit gave, and how many levels lay below it. */
export type Outcome = readonly [result: unknown, height: number];

/**
 * One walk down a key, to hash, order or copy it. It refuses cycles and excess depth,
 * and works once on a value that it reaches twice.
 */
export class Descent {
  /** The rule and the value of each visit in progress, in turn. */
  readonly #open: unknown[] = [];
  #outcomes?: PairMap<Outcome>;
  #cycleStart = -1;
  /** The greatest depth reached since the innermost visit began. */
  deepest = 0;

  /** With a `horizon`, all that lies deeper hashes as 0: a rough hash that takes any value. */
  constructor(readonly horizon = 0) {}

  get depth(): number {
    return this.#open.length >> 1;
  }

  visit<T>(
    rule: object,
    task: (value: never, walk: Descent, other: never) => T,
    value: unknown,
    other?: unknown,
  ): T {
    const { depth, deepest, horizon } = this;
    if (horizon) {
      if (depth === horizon) return 0 as T;
      other = depth;
    }
    const known = this.#outcomes?.get(rule, value, other);
    if (known) return this.reuse(known) as T;
    if (!horizon) this.#refuseCycle(rule, value);

    this.deepest = 0;
    this.#reach(depth + 1);
    this.#open.push(rule, value);
    try {
      const result = task.call(rule, value as never, this, other as never);
      if (depth > 0) {
        (this.#outcomes ??= new PairMap()).set(rule, value, other, [result, this.deepest - depth]);
      }
      return result;
    } catch (error) {
      throw this.#explain(error, depth);
    } finally {
      this.#open.pop();
      this.#open.pop();
      this.deepest = Math.max(deepest, this.deepest);
    }
  }

  /** Takes an earlier result, as if the levels below it had been walked again. */
  reuse([result, height]: Outcome): unknown {
    this.#reach(this.depth + height);
    return result;
  }

  #explain(error: unknown, depth: number): unknown {
    if (depth === this.#cycleStart) return closeCycle(error as KeyError);
    // Layered strategies use more stack for each level, and may run out before the limit.
    if (depth > 0 || !isStackOverflow(error)) return error;
    return new KeyError(`nests too deep for the call stack, ${WAY_OUT}`);
  }

  #reach(depth: number): void {
    if (depth > MAX_DEPTH && !this.horizon) {
      throw new KeyError(`nests deeper than 1,000 levels, ${WAY_OUT}`);
    }
    this.deepest = Math.max(depth, this.deepest);
  }

  #refuseCycle(rule: object, value: unknown): void {
    const open = this.#open;
    for (let i = open.indexOf(value); i > 0; i = open.indexOf(value, i + 1)) {
      if (open[i - 1] !== rule) continue;
      this.#cycleStart = i >> 1;
      throw new KeyError('has a cycle');
    }
  }
}

function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /^(Maximum call stack|too much recursion)/.test(error.message);
}

/** The error has come back up to where the cycle began, so its path so far is the loop. */
function closeCycle(error: KeyError): unknown {
  const loop = error.steps.length;
  error.problem = (steps) =>
    `refers back to key${shorten(steps.slice(0, steps.length - loop))}, ${WAY_OUT}`;
  return within(error);
}
