// Redux Toolkit walks the whole state after every action. Handing it a collection's entries would
// make each action cost O(n), so collections are checked here, where nodes that passed are
// remembered, and it is handed only the entries that it should look at and report.

import { collectionKind, isCollection, type Collection } from '../collections/collection.js';
import { formatKey } from '../containers/path-text.js';
import { isObject } from '../equiv/core/atoms.js';
import { reveal } from '../equiv/core/token.js';
import { kindOf, PLAIN } from '../equiv/structural/kinds.js';
import { ListIndexes } from './list-indexes.js';

type Entries = [string, unknown][];

/** A collection that arrives whole is checked over several actions, so that none is slow. */
const ENTRIES_PER_CHECK = 200;

/** What lies deeper inside an entry goes unchecked, as the check recurses. */
const MAX_DEPTH = 200;

/** Nodes with nothing to report at or below them. */
const passed = /* @__PURE__ */ new WeakSet<object>();

/**
 * When each node whose own entries are at fault was last reported. Redux Toolkit may have been
 * told to ignore those entries, so they take turns, and never keep unread nodes waiting.
 */
const reportedAt = /* @__PURE__ */ new WeakMap<object, number>();
let reports = 0;

function isSerializable(value: unknown): boolean {
  if (!isObject(value)) return typeof value !== 'bigint' && typeof value !== 'symbol';
  return Array.isArray(value) || isCollection(value) || kindOf(value) === PLAIN;
}

/** A key's dates and bytes are private copies that cannot change, and the codec saves them. */
function isCopiedInKey(value: unknown): boolean {
  return typeof value === 'bigint' || kindOf(value) !== undefined;
}

function partsOf(value: object): unknown[] {
  const kind = kindOf(value)?.name;
  if (kind === 'Map' || kind === 'Set') return [...(value as Iterable<unknown>)];
  return isSerializable(value) ? Object.values(value) : [];
}

/** One bounded look into a collection and the collections inside it. */
class Check {
  #budget = ENTRIES_PER_CHECK;
  /** Counts the nodes left for later, so that what lies above one is not taken to have passed. */
  #postponed = 0;
  #cycles = 0;
  readonly #ancestors = new Set<object>();
  /** So that a part reached twice costs time once: how many nodes each left for later. */
  readonly #acceptedInKeys = new Map<object, number>();
  readonly #acceptedInValues = new Map<object, number>();

  /** What Redux Toolkit should look at, each part named as a step of a path. */
  partsToCheck(collection: Collection): Entries {
    switch (collection.shape) {
      case 'map':
      case 'set':
      case 'sequence':
        return this.#suspects(collection);
      case 'history':
        // The other states are checked when they are the present.
        return [['present', collection.present]];
    }
  }

  #acceptsCollection(collection: Collection, inKey: boolean): boolean {
    const parts = this.partsToCheck(collection);
    if (collection.shape !== 'history') return parts.length === 0;
    return parts.every(([, part]) => this.#accepts(part, inKey));
  }

  /** The keys and values at fault, in some of the unread nodes and some of the reported ones. */
  #suspects(collection: Collection): Entries {
    const { nodes } = collectionKind(collection);
    const indexes = collection.shape === 'sequence' && new ListIndexes(collection.kind.nodes);
    const suspects: Entries = [];
    /** Returns how many entries it read. */
    const read = (node: object): number => {
      const before = suspects.length;
      let count = 0;
      nodes.eachEntry(node, (token, value) => {
        count++;
        const key = indexes ? indexes.indexAt(node, token as number) : reveal(token);
        this.#checkEntry(key, value, suspects);
      });
      // What a collection inside an entry has at fault is reported when Redux Toolkit gets there.
      if (suspects.length === before) reportedAt.delete(node);
      else if (this.#ancestors.size === 0) reportedAt.set(node, ++reports);
      return count;
    };

    const reported: object[] = [];
    const visit = (node: object): void => {
      if (passed.has(node)) return;
      const open = suspects.length + reported.length + this.#postponed;
      if (reportedAt.has(node)) reported.push(node);
      else if (this.#budget <= 0) return void this.#postponed++;
      else {
        // Paid afterwards, so that a full node leaves something for the collections in it.
        const count = read(node);
        this.#budget -= count;
      }
      if (indexes) indexes.enter(node);
      nodes.children(node).forEach(visit);
      if (suspects.length + reported.length + this.#postponed === open) passed.add(node);
    };
    visit(nodes.top(collection));

    reported.sort((a, b) => reportedAt.get(a)! - reportedAt.get(b)!);
    for (let i = 0, count = 0; i < reported.length && count < ENTRIES_PER_CHECK; i++) {
      count += read(reported[i]);
    }
    if (reported.length > 0) this.#postponed++;
    return suspects;
  }

  #checkEntry(key: unknown, value: unknown, suspects: Entries): void {
    const cycles = this.#cycles;
    // Redux Toolkit would go round a cycle until the stack ran out, so it gets a stand-in.
    const shown = (part: unknown) =>
      this.#cycles > cycles ? new TypeError('This entry has a cycle.') : part;
    if (!this.#accepts(key, true)) suspects.push(['keys()', shown(key)]);
    if (!this.#accepts(value, false)) suspects.push([`get(${formatKey(key)})`, shown(value)]);
  }

  #accepts(value: unknown, inKey: boolean): boolean {
    if (!isSerializable(value) && !(inKey && isCopiedInKey(value))) return false;
    if (!isObject(value) || this.#ancestors.size >= MAX_DEPTH) return true;
    const accepted = inKey ? this.#acceptedInKeys : this.#acceptedInValues;
    if (accepted.has(value)) {
      if (accepted.get(value)) this.#postponed++;
      return true;
    }
    if (this.#ancestors.has(value)) {
      this.#cycles++;
      return false;
    }
    const postponed = this.#postponed;
    this.#ancestors.add(value);
    const verdict = isCollection(value)
      ? this.#acceptsCollection(value, inKey)
      : partsOf(value).every((part) => this.#accepts(part, inKey));
    this.#ancestors.delete(value);
    if (verdict) accepted.set(value, this.#postponed - postponed);
    return verdict;
  }
}

/**
 * The options that make Redux Toolkit's development check accept collections and histories.
 * It reads only the nodes that it has not passed before, and a few hundred entries at a time.
 * @example configureStore({ reducer, middleware: (defaults) => defaults({ serializableCheck }) })
 */
export const serializableCheck: {
  /** Redux Toolkit's own test, widened to this library's collections. */
  readonly isSerializable: (value: unknown) => boolean;
  /** The parts of a value to check. Of a collection, those are only the ones at fault. */
  readonly getEntries: (value: unknown) => [string, unknown][];
} = /* @__PURE__ */ Object.freeze({
  isSerializable,
  getEntries: (value: unknown) =>
    isCollection(value)
      ? new Check().partsToCheck(value)
      : isObject(value)
        ? Object.entries(value)
        : [],
});
