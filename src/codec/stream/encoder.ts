// The writing end of a stream. Pieces that the state has lost stay in the ledger until a sweep, which
// comes when as much has been written as the state is large, and so costs O(1) for each character.

import { stringifyWithSum } from '../checksum.js';
import type { Settings } from '../options.js';
import { toRuns } from '../runs.js';
import { Walk } from '../write/walk.js';
import { Census } from './census.js';
import { STREAM_MARK, STREAM_VERSION } from './format.js';
import { StreamLedger } from './ledger.js';

/** How much may be written between two sweeps: for each part of the state, and at the least. */
const SLACK = { perPart: 4, least: 20_000 };
/** A text forgets so many runs of pieces, and one more for each that it brings, so it stays short. */
const SPARE_RUNS = 4;

/** Where a stream stands between two texts. */
interface Position {
  readonly state: unknown;
  readonly index: number;
  /** How many pieces the texts so far have brought. */
  readonly pieces: number;
  /** The length of the texts so far. */
  readonly length: number;
  /** That length, and the parts that their reader has to copy. */
  readonly cost: number;
}

export class Encoder {
  readonly #ledger = new StreamLedger();
  #position: Position = { state: undefined, index: 0, pieces: 0, length: 0, cost: 0 };
  #previous = this.#position;
  /** Runs of the pieces that the reader has yet to be told to forget. */
  #unwanted: number[] = [];
  #lastForgotten: number[] = [];
  #nextSweep = Infinity;

  constructor(
    private readonly name: string,
    private readonly settings: Settings,
  ) {}

  /** How many texts have been written. */
  get count(): number {
    return this.#position.index;
  }

  /** About what it takes to read them all, in characters. */
  get cost(): number {
    return this.#position.cost;
  }

  /** The next text, for which `settings` may have other limits. If it throws, the stream is as it was. */
  write(state: unknown, settings = this.settings): string {
    if (this.cost >= this.#nextSweep) this.#sweep();
    const ledger = this.#ledger;
    const { index, length, cost } = (this.#previous = this.#position);
    this.#lastForgotten = [];
    try {
      const text = this.#textFor(state, settings);
      this.#position = {
        state,
        index: index + 1,
        pieces: ledger.count,
        length: length + text.length,
        cost: cost + text.length + ledger.copied,
      };
      if (index === 0) this.#nextSweep = 2 * this.cost + SLACK.least;
      return text;
    } catch (error) {
      this.retract();
      throw error;
    } finally {
      ledger.shared = [];
      ledger.copied = 0;
    }
  }

  /** Takes back the last text, which no reader has seen. Costs O(size of the state). */
  retract(): void {
    const { pieces } = (this.#position = this.#previous);
    this.#ledger.keepOnly((_, number) => number < pieces);
    this.#ledger.count = pieces;
    this.#unwanted = this.#unwanted.concat(this.#lastForgotten);
    this.#lastForgotten = [];
  }

  #textFor(state: unknown, settings: Settings): string {
    const { state: last, index, length: earlierLength } = this.#position;
    const walk = new Walk(settings, this.#ledger);
    const value = walk.visit(state, last);
    const { strategies } = walk;
    const { shared } = this.#ledger;
    const forget = (this.#lastForgotten = this.#unwanted.splice(-2 * (SPARE_RUNS + shared.length)));
    const fields = {
      [STREAM_MARK]: STREAM_VERSION,
      writer: this.name,
      index,
      ...(strategies.length > 0 && { strategies }),
      ...(shared.length > 0 && { shared }),
      value,
      ...(forget.length > 0 && { forget }),
    };
    return walk.checkedText(() => stringifyWithSum(fields), earlierLength);
  }

  #sweep(): void {
    const census = new Census(this.#position.state, this.settings);
    const dropped = this.#ledger.keepOnly((piece) => census.has(piece));
    this.#unwanted = this.#unwanted.concat(toRuns(dropped));
    this.#nextSweep = this.cost + SLACK.perPart * census.size + SLACK.least;
  }
}
