// Redux Toolkit walks the whole state after every action. Handing it a collection's entries would
// make each action cost O(n), so collections are checked here, where nodes that passed are
// remembered, and it is handed only the entries that it should look at and report.

import { spellKey } from '../codec/spell-key.js';
import { UndoHistory } from '../collections/history/undo-history.js';
import { isCollection, type Collection } from '../collections/shared/collection.js';
import { isObject } from '../equiv/core/atoms.js';
import { reveal } from '../equiv/core/token.js';
import { kindOf, PLAIN } from '../equiv/structural/kinds.js';
import { readNode, topNode, type AnyNode } from './nodes.js';

type Entries = [string, unknown][];

/** A collection that arrives whole is checked over several actions, so that none is slow. */
const ENTRIES_PER_CHECK = 200;

/** What lies deeper inside an entry goes unchecked, as the check recurses. */
const MAX_DEPTH = 200;

/** Nodes with nothing to report at or below them. */
const passed = /* @__PURE__ */ new WeakSet<AnyNode>();

function isSerializable(value: unknown): boolean {
  if (!isObject(value)) return typeof value !== 'bigint' && typeof value !== 'symbol';
  return (
    Array.isArray(value) ||
    isCollection(value) ||
    value instanceof UndoHistory ||
    kindOf(value) === PLAIN
  );
}

/** The other states of a history are checked when they are the present. */
function fieldsOf(value: unknown): Entries {
  if (value instanceof UndoHistory) return [['present', value.present]];
  return isObject(value) ? Object.entries(value) : [];
}

/** A key's dates and bytes are private copies that cannot change, and the codec saves them. */
function isCopiedInKey(value: unknown): boolean {
  return typeof value === 'bigint' || kindOf(value) !== undefined;
}

function partsOf(value: object): unknown[] {
  const kind = kindOf(value)?.name;
  if (kind === 'Map' || kind === 'Set') return [...(value as Iterable<unknown>)];
  return isSerializable(value) ? fieldsOf(value).map(([, part]) => part) : [];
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

  /** The keys and values to report, each named as a step of a path. */
  suspects(collection: Collection): Entries {
    const suspects: Entries = [];
    const visit = (node: AnyNode): void => {
      if (passed.has(node)) return;
      if (this.#budget <= 0) return void this.#postponed++;
      const open = suspects.length + this.#postponed;
      const { entries, children } = readNode(node, collection);
      for (const [token, value] of entries) {
        const key = reveal(token);
        const cycles = this.#cycles;
        // Redux Toolkit would go round a cycle until the stack ran out, so it gets a stand-in.
        const shown = (part: unknown) =>
          this.#cycles > cycles ? new TypeError('This entry has a cycle.') : part;
        if (!this.#accepts(key, true)) suspects.push(['keys()', shown(key)]);
        if (!this.#accepts(value, false)) suspects.push([`get(${spellKey(key)})`, shown(value)]);
      }
      // Paid afterwards, so that a full node leaves something for the collections in it.
      this.#budget -= entries.length;
      children.forEach(visit);
      if (suspects.length + this.#postponed === open) passed.add(node);
    };
    visit(topNode(collection));
    return suspects;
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
      ? this.suspects(value).length === 0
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
  /** Redux Toolkit's own test, widened to the six collections and `UndoHistory`. */
  readonly isSerializable: (value: unknown) => boolean;
  /** The parts of a value to check. Of a collection, those are only the ones at fault. */
  readonly getEntries: (value: unknown) => [string, unknown][];
} = /* @__PURE__ */ Object.freeze({
  isSerializable,
  getEntries: (value: unknown) =>
    isCollection(value) ? new Check().suspects(value) : fieldsOf(value),
});
