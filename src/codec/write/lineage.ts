// Finding the collection to write a patch on. Versions do not record where they came from, but
// their nodes give it away: each node is noted with the first and the last collection seen to hold
// it. A new version is walked only down to the nodes that are known, so the search costs what
// changed, and their holders are the candidates. One change can renew every node of a small
// collection, so that is also tried against the last few that were written.

import type { Keyed } from '../../collections/core/keyed.js';
import { isObject } from '../../equiv/core/atoms.js';
import { WIDTH } from '../../btree/tree.js';
import { descend, type Entry } from './nodes.js';
import { deltaWithin, sizeOfDelta, type Delta } from './delta.js';

/** How many collections are tried for each guess. */
const CANDIDATES = 3;
const FAN_OUT = 32;
/** The sizes that count as small. Below them, a patch is no shorter than the whole. */
const SMALL = { least: 8, most: 2 * WIDTH };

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
  readonly base: Keyed;
  readonly delta: Delta;
}

/** The smallest patch that makes `next` of one of the bases, if it has at most `most` changes. */
function smallestPatch(bases: Keyed[], next: Keyed, most: number): Patch | undefined {
  // The limit grows by rounds, so that a distant base costs no more than the nearest.
  for (let round = 1; ; round *= 4) {
    let limit = Math.min(round, most);
    let best: Patch | undefined;
    for (const base of bases) {
      const delta = limit >= 0 && deltaWithin(base, next, limit);
      if (!delta) continue;
      best = { base, delta };
      limit = sizeOfDelta(delta) - 1;
    }
    if (best || round >= most) return best;
  }
}

/** The collections of one class and strategy that have been written so far. */
export class Lineage {
  readonly #written: Keyed[] = [];
  readonly #holders = new Map<object, Holders>();
  readonly #scanned = new Set<object>();

  /** The entries with an object for a value, in the nodes that no earlier call has seen. */
  unseenObjects(collection: Keyed): Entry[] {
    const entries: Entry[] = [];
    descend(collection, (node) => {
      if (this.#scanned.has(node)) return false;
      this.#scanned.add(node);
      collection.kind.nodes.eachEntry(node, (token, value) => {
        if (isObject(value)) entries.push([token, value]);
      });
      return true;
    });
    return entries;
  }

  /** Makes a collection available as a base. */
  add(collection: Keyed): void {
    const position = this.#written.push(collection) - 1;
    descend(collection, (node) => {
      const holders = this.#holders.get(node);
      if (holders) holders.last = position;
      else this.#holders.set(node, { first: position, last: position });
      return !holders;
    });
  }

  /** The smallest patch on a candidate, if there is one that is worth writing. */
  patchFor(collection: Keyed): Patch | undefined {
    const { size } = collection;
    const relatives = this.#relatives(collection);
    if (relatives.length > 0) return smallestPatch(relatives, collection, size - 1);
    if (size < SMALL.least || size > SMALL.most) return undefined;
    return smallestPatch(this.#recentWithKeyOf(collection), collection, size >> 2);
  }

  /** A key in common shows that the user's comparator can take the keys of both. */
  #recentWithKeyOf({ backend, root }: Keyed): Keyed[] {
    const tokens = new Set<unknown>();
    backend.every(root, (token) => (tokens.add(token), true));
    const hasCommonKey = (other: Keyed) =>
      !other.backend.every(other.root, (token) => !tokens.has(token));
    const recent = this.#written.slice(-CANDIDATES);
    return recent.filter((other) => other.size <= 2 * SMALL.most && hasCommonKey(other));
  }

  /**
   * Those that share a node, by three guesses:
   * - those that brought in the newest of the known nodes;
   * - those that last held the most, which finds the version before when one leaf keeps changing;
   * - those that last held the deepest, which finds a near version when they come in no order.
   */
  #relatives(collection: Keyed): Keyed[] {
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
