import { isKeyed, type Keyed } from '../collections/core/keyed.js';
import { indexIn } from '../containers/pair-keyed.js';
import { MISSING } from '../contracts.js';
import { isObject } from '../equiv/core/atoms.js';
import { likelyCells } from './cells.js';
import type { DeepChange, NamedItem, TrackedChange } from './change.js';
import {
  deltaOf,
  type Delta,
  type EntryDelta,
  type SequenceDelta,
  type TableDelta,
} from './delta.js';
import type { Item } from './match.js';
import { movesIn, type KnownMoves } from './moves.js';
import { applyChanges } from './patch.js';
import { readRules, type Rules, type Scope } from './rules.js';
import { stays } from './trace.js';

/** A move inside an item that has moved waits a round. What is left after these becomes splices. */
const MAX_ROUNDS = 16;

/**
 * The changes that turn one state into another, each at the deepest path that describes it.
 * Values compare structurally. It skips all that the two share, at every level.
 * @example diffDeep({ a: { n: 1 } }, { a: { n: 2 } }) // [{ kind: 'changed', path: ['a', 'n'], before: 1, after: 2 }]
 */
export function diffDeep<T>(before: T, after: T): DeepChange[];
/**
 * Under rules, even `{}`, a move is one change, and each change names the items that its path goes
 * through, so that `patchDeep` finds them in a list that has changed since.
 */
export function diffDeep<T>(before: T, after: T, rules: Rules | undefined): TrackedChange[];
export function diffDeep(before: unknown, after: unknown, rules?: Rules): TrackedChange[] {
  const scope = readRules(rules === undefined ? {} : rules, 'diffDeep');
  if (rules !== undefined) return changesUnder(scope, before, after);
  return new Listing(false).of(deltaOf(before, after, scope));
}

/** The moves, and then the changes that are left once they are made. */
export function changesUnder(scope: Scope, before: unknown, after: unknown, known?: KnownMoves) {
  const moved: TrackedChange[][] = [];
  let delta = deltaOf(before, after, scope);
  while (delta !== undefined && moved.length < MAX_ROUNDS) {
    const moves = movesIn(delta, known);
    if (moves.length === 0) break;
    moved.push(moves);
    delta = deltaOf(applyChanges(delta.before, moves, scope), after, scope);
  }
  return [...moved.flat(), ...new Listing(true).of(delta)];
}

// An entry whose key is written anew is both removed and added.
const isEdit = ({ before, after, newKey }: EntryDelta) =>
  before !== MISSING && after !== MISSING && newKey === undefined;
const isRemoved = (entry: EntryDelta) => entry.before !== MISSING && !isEdit(entry);
const isAdded = (entry: EntryDelta) => entry.after !== MISSING && !isEdit(entry);

type Place = { readonly index: number } | false;

class Listing {
  readonly #changes: TrackedChange[] = [];
  readonly #path: unknown[] = [];
  readonly #items: NamedItem[] = [];

  constructor(private readonly hasRules: boolean) {}

  of(delta: Delta | undefined): TrackedChange[] {
    if (delta !== undefined) this.#add(delta);
    return this.#changes;
  }

  #push(change: DeepChange): void {
    // An empty `items` still tells `patchDeep` to look for what a splice takes out.
    const isNamed = this.hasRules && (this.#items.length > 0 || change.kind === 'spliced');
    this.#changes.push(isNamed ? { ...change, items: this.#items.slice() } : change);
  }

  #add(delta: Delta): void {
    const { before, after } = delta;
    if (delta.form === 'items') this.#addItems(delta);
    else if (delta.form === 'entries' && (this.hasRules || !delta.reorders))
      this.#addEntries(delta);
    else this.#push({ kind: 'changed', path: this.#path.slice(), before, after });
  }

  #addAt(step: unknown, delta: Delta, id?: unknown): void {
    if (id !== undefined) this.#items.push({ depth: this.#path.length, id });
    this.#path.push(step);
    this.#add(delta);
    this.#path.pop();
    if (id !== undefined) this.#items.pop();
  }

  #addEntries(delta: TableDelta): void {
    const { entries, before: old, after: fresh } = delta;
    if (!isKeyed(old) || entries.every(isEdit)) {
      for (const entry of entries) {
        if (isEdit(entry)) this.#addAt(entry.step, entry.delta!);
        if (isRemoved(entry)) this.#addRemoval(delta, entry);
        if (isAdded(entry)) this.#addAddition(delta, entry);
      }
      return;
    }
    const isOrdered = delta.container.isOrdered?.(old) === true;
    const isPlaced = isOrdered && (delta.reorders || entries.some((e) => e.newKey !== undefined));
    const inOrder = (of: unknown, test: (entry: EntryDelta) => boolean, sign: number) =>
      entries
        .filter(test)
        .map((entry) => ({ entry, index: isOrdered ? indexIn(of as Keyed, entry.step) : 0 }))
        .sort((a, b) => sign * (a.index - b.index));
    // From the end, so that each index holds until its turn, in the inverse too.
    for (const { entry, index } of inOrder(old, isRemoved, -1))
      this.#addRemoval(delta, entry, isOrdered && { index });
    for (const entry of entries.filter(isEdit)) this.#addAt(entry.step, entry.delta!);
    for (const { entry, index } of inOrder(fresh, isAdded, 1))
      this.#addAddition(delta, entry, isPlaced && { index });
  }

  #addRemoval({ container }: TableDelta, { step, before }: EntryDelta, place?: Place): void {
    const path = [...this.#path, step];
    this.#push({ kind: 'removed', path, ...place, ...(container.shape !== 'set' && { before }) });
  }

  #addAddition({ container }: TableDelta, entry: EntryDelta, place?: Place): void {
    const { step, after, newKey } = entry;
    const path = [...this.#path, newKey ?? step];
    this.#push({ kind: 'added', path, ...place, ...(container.shape !== 'set' && { after }) });
  }

  #addItems(delta: SequenceDelta): void {
    const { container, trace, deltas, scope } = delta;
    const cells = this.hasRules ? undefined : likelyCells(delta);
    for (const index of cells ?? []) {
      const [before, after] = [delta.before, delta.after].map((of) => container.get(of, index));
      this.#push({ kind: 'changed', path: [...this.#path, index], before, after });
    }
    if (cells !== undefined) return;

    // Under rules a primitive is known by its value, so another in its place is no edit of it.
    const isEdited = (item: Item) =>
      stays(item) &&
      (!this.hasRules || isObject(item.match!.value) || scope.at(item.index).rule === 'text');
    for (const { start, otherStart, gone, come } of trace.stretches) {
      let [i, j] = [0, 0];
      for (const item of [...come.filter(isEdited), undefined]) {
        const before = gone.slice(i, item && item.match!.index - start).map(({ value }) => value);
        const after = come.slice(j, item && item.index - otherStart).map(({ value }) => value);
        if (before.length + after.length > 0) {
          const path = this.#path.slice();
          this.#push({ kind: 'spliced', path, index: otherStart + j, before, after });
        }
        if (item && deltas.has(item)) this.#addAt(item.index, deltas.get(item)!, item.match!.id);
        i += before.length + 1;
        j += after.length + 1;
      }
    }
  }
}
