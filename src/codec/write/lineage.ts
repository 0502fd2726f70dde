// Finding the collection to write a patch on. Versions do not record where they came from, but
// their nodes give it away: each node is noted with the first and the last collection seen to hold
// it. A new version is walked only down to the nodes that are known, so the search costs what
// changed, and their holders are the candidates. One change can renew every node of a small
// collection, so that is also tried against the last few that were written.

import { WIDTH } from '../../btree/tree.js';
import type { Keyed } from '../../collections/core/keyed.js';
import type { Columns, NodeReader } from '../../collections/core/kind.js';
import type { ValueList } from '../../collections/list/value-list.js';
import { mayHoldObjects } from './flat.js';

type Version = Keyed | ValueList<unknown>;

/** How many collections are tried for each guess. */
const CANDIDATES = 3;
const FAN_OUT = 16;
/** The sizes that count as small. Below them, a patch is no shorter than the whole. */
const SMALL = { least: 8, most: 2 * WIDTH };

export const isSmall = ({ size }: Version) => size >= SMALL.least && size <= SMALL.most;

/** A forerunner that is within so many changes is taken for the base, with no search. */
export const NEAR = 8;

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

/** Walks down from the top of a collection, into the nodes for which `enter` returns true. */
function descend(collection: Version, enter: (node: object, depth: number) => boolean): void {
  const nodes = collection.kind.nodes as NodeReader<Version>;
  const visit = (node: object, depth: number): void => {
    if (enter(node, depth)) for (const child of nodes.children(node)) visit(child, depth + 1);
  };
  visit(nodes.top(collection), 0);
}

/** The collections of one class and strategy that have been written so far. */
export class Lineage<C extends Version> {
  readonly #written: C[] = [];
  readonly #members = new Set<unknown>();
  readonly #holders = new Map<object, Holders>();
  readonly #scanned = new Set<object>();
  /** How many of the written ones have their nodes noted. Most streams never need any to. */
  #noted = 0;
  #scans = 0;

  has(value: unknown): value is C {
    return this.#members.has(value);
  }

  /** The entries whose values may hold a collection, in the nodes that are new to this lineage. */
  unseenEntries(collection: C): Columns {
    this.#noteNodes();
    const entries: Columns = { tokens: [], values: [] };
    const note = (token: unknown, value: unknown) => {
      if (!mayHoldObjects(value)) return;
      entries.tokens.push(token);
      entries.values.push(value);
    };
    // The first to be scanned is often the only one, so it is not worth remembering its nodes.
    const isFirst = this.#scans++ === 0;
    descend(collection, (node) => {
      if (!isFirst) {
        if (this.#holders.has(node) || this.#scanned.has(node)) return false;
        this.#scanned.add(node);
      }
      collection.kind.nodes.eachEntry(node, note);
      return true;
    });
    return entries;
  }

  /** Makes a collection available as a base. */
  add(collection: C): void {
    this.#written.push(collection);
    this.#members.add(collection);
  }

  #noteNodes(): void {
    for (; this.#noted < this.#written.length; this.#noted++) {
      const position = this.#noted;
      descend(this.#written[position], (node, depth) => {
        // Lists share their empty ends, which shows no kinship.
        if (depth > 0 && Array.isArray(node) && node.length === 0) return false;
        const holders = this.#holders.get(node);
        if (holders) holders.last = position;
        else this.#holders.set(node, { first: position, last: position });
        return !holders;
      });
    }
  }

  /** The candidates for a small collection: its forerunner, and those that were written last. */
  recent(forerunner: unknown): C[] {
    const recent = this.#written.slice(-CANDIDATES).filter((other) => other !== forerunner);
    if (this.has(forerunner)) recent.unshift(forerunner);
    return recent.filter((other) => other.size <= 2 * SMALL.most);
  }

  /**
   * Those that share a node, by three guesses:
   * - those that brought in the newest of the known nodes;
   * - those that last held the most, which finds the version before when one leaf keeps changing;
   * - those that last held the deepest, which finds a near version when they come in no order.
   */
  relatives(collection: C): C[] {
    if (this.#written.length === 0) return [];
    this.#noteNodes();
    const [newest, largest, deepest] = [new Scores(), new Scores(), new Scores()];
    descend(collection, (node, depth) => {
      const holders = this.#holders.get(node);
      if (!holders) return true;
      const share = FAN_OUT ** depth;
      newest.set(holders.first, holders.first);
      largest.add(holders.last, 1 / share);
      deepest.add(holders.last, share);
      return false;
    });
    const positions = new Set([newest, largest, deepest].flatMap((scores) => scores.leaders()));
    return [...positions].map((position) => this.#written[position]);
  }
}
