import { countBelow } from '../containers/sequences.js';

/** Where the items of a list are, once some have left it and others have arrived. */
export class Shifts {
  readonly #left: number[] = [];
  readonly #gaps: number[] = [];

  leave(index: number): void {
    this.#left.splice(countBelow(this.#left, index), 0, index);
  }

  arrive(gap: number): void {
    this.#gaps.splice(countBelow(this.#gaps, gap + 1), 0, gap);
  }

  /** The index of the item that was at `index`, and so of the next one to arrive in that gap. */
  indexOf(index: number): number {
    return index + countBelow(this.#gaps, index + 1) - countBelow(this.#left, index);
  }
}
