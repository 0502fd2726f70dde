// What is worth compiling. Generated code starts slow and takes memory, so it is for what recurs.

/** When to compile, and how much. */
export interface Limits {
  /** One use in this many is counted. A prime, so that a loop over a few shapes shows them all. */
  readonly stride: number;
  /** How many counted uses make a shape or a strategy worth compiling. */
  readonly samples: number;
  /** How many shapes are ever compiled, and how many strategies. */
  readonly compiled: number;
}

export const LIMITS: Limits = { stride: 127, samples: 8, compiled: 256 };

/** The most fields or elements of what is compiled. */
export const MAX_FIELDS = 16;
/** The most characters in all the names of its fields. */
export const MAX_NAMES_LENGTH = 1000;
/** The counts start afresh when there are this many, so they take flat memory. */
const MAX_CANDIDATES = 512;

/** Counts a sample of uses, and pays for compiling until the limit is reached. */
export class Budget {
  readonly #counts = new Map<unknown, number>();
  #countdown = 1;
  #left: number;

  constructor(private readonly limits: Limits) {
    this.#left = limits.compiled;
  }

  /** Whether this use is one to count. */
  takesSample(): boolean {
    if (--this.#countdown > 0) return false;
    this.#countdown = this.limits.stride;
    return this.#left > 0;
  }

  /** Counts a use, and says whether there have now been enough. */
  isHot(id: string | number): boolean {
    const count = (this.#counts.get(id) ?? 0) + 1;
    if (count >= this.limits.samples) {
      this.#counts.delete(id);
      return true;
    }
    if (this.#counts.size === MAX_CANDIDATES) this.#counts.clear();
    this.#counts.set(id, count);
    return false;
  }

  /** Runs `compile` if the limit allows. */
  spend(compile: () => void): void {
    if (this.#left === 0) return;
    this.#left--;
    try {
      compile();
    } catch (error) {
      // A page can tighten its policy while it runs. What has been compiled still works.
      if (!(error instanceof EvalError)) throw error;
      this.#left = 0;
    }
  }
}
