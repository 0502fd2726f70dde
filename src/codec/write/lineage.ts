// Finding the collection to write a patch on. Versions do not record where they came from, but
// their nodes give it away: each node is noted with the first and the last collection seen to hold
// it. A new version is walked only down to the nodes that are known, so the search costs what
// changed, and their holders are the candidates.

import type { Collection } from '../../collections/shared/collection.js';
import { isObject } from '../../equiv/core/atoms.js';
import { anatomyOf, descend, type Entry } from './anatomy.js';
import { deltaWithin, sizeOfDelta, type Delta } from './delta.js';

/** How many collections are tried for each guess. */
const CANDIDATES = 3;
const FAN_OUT = 32;

/** Positions in the list of written collections. */
interface Holders {
  readonly first: number;
  last: number;
}

/** Scores by position. */
class Scores extends Map<number, number> {
  add(position: number, score: number): void {
    this.set(position, (this.get(position) ?? 0) + score);
  }

  leaders(): number[] {
    return [...this.keys()].sort((a, b) => this.get(b)! - this.get(a)!).slice(0, CANDIDATES);
  }
}

export interface Patch {
  readonly base: Collection;
  readonly delta: Delta;
}

/** The collections of one class and strategy that have been written so far. */
export class Lineage {
  readonly #written: Collection[] = [];
  readonly #holders = new Map<object, Holders>();
  readonly #scanned = new Set<object>();

  /** The entries with an object for a value, in the nodes that no earlier call has seen. */
  unseenObjects(collection: Collection): Entry[] {
    const { visitOwn, entry } = anatomyOf(collection);
    const entries: Entry[] = [];
    descend(collection, (node) => {
      if (this.#scanned.has(node)) return false;
      this.#scanned.add(node);
      visitOwn(node, (key, item) => {
        const found = entry(key, item);
        if (isObject(found[1])) entries.push(found);
      });
      return true;
    });
    return entries;
  }

  /** Makes a collection available as a base. */
  add(collection: Collection): void {
    const position = this.#written.push(collection) - 1;
    descend(collection, (node) => {
      const holders = this.#holders.get(node);
      if (holders) holders.last = position;
      else this.#holders.set(node, { first: position, last: position });
      return !holders;
    });
  }

  /** The smallest patch on a candidate, if one has fewer changes than the collection has entries. */
  patchFor(collection: Collection): Patch | undefined {
    const candidates = this.#candidates(collection);
    const most = collection.size - 1;
    // The limit grows by rounds, so that a distant candidate costs no more than the nearest.
    for (let round = 1; ; round *= 4) {
      let limit = Math.min(round, most);
      let best: Patch | undefined;
      for (const base of candidates) {
        const delta = limit >= 0 && deltaWithin(base, collection, limit);
        if (!delta) continue;
        best = { base, delta };
        limit = sizeOfDelta(delta) - 1;
      }
      if (best || round >= most) return best;
    }
  }

  /**
   * Three guesses: those that brought in the newest of the known nodes; those that last held the
   * most, which finds the version before when one leaf changes again and again; and those that
   * last held the deepest, which finds a near version when they come in no order.
   */
  #candidates(collection: Collection): Collection[] {
    if (this.#written.length === 0) return [];
    const [newest, largest, deepest] = [new Scores(), new Scores(), new Scores()];
    descend(collection, (node, depth) => {
      const holders = this.#holders.get(node);
      if (!holders) return true;
      newest.set(holders.first, holders.first);
      largest.add(holders.last, FAN_OUT ** -depth);
      deepest.add(holders.last, FAN_OUT ** depth);
      return false;
    });
    const positions = new Set([newest, largest, deepest].flatMap((scores) => scores.leaders()));
    return [...positions].map((position) => this.#written[position]);
  }
}
