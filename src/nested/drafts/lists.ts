// Drafts of lists.

import { toIndex } from '../../collections/core/positions.js';
import { iterable } from '../../collections/core/sources.js';
import { checkGap, checkIndex, spliceCount } from '../../collections/list/checks.js';
import type { ListOrder } from '../../collections/list/sort.js';
import type { ValueList } from '../../collections/list/value-list.js';
import { isIdentical } from '../../contracts.js';
import { checkFunction } from '../../equiv/core/errors.js';
import { DRAFT } from '../../equiv/core/token.js';
import { call, CollectionDraft, lend } from './object-draft.js';
import { baseIn, DraftState, draftIn, replacement, type Resolver } from './state.js';

type List = ValueList<unknown>;
type Test = (item: unknown, index: number) => unknown;

/**
 * Two lists take each edit. In `slots` an item's state takes its place, and so moves with it. In
 * `version` it does not, so that an item that is only read costs the result none of its sharing.
 * The two share all other nodes, so pairing them finds the states.
 */
export class ListState extends DraftState<List> {
  version: List = this.base;
  private slots: List = this.base;

  protected makeDraft(): object {
    return new ListDraft(this);
  }

  get(index: number): unknown {
    const slot = this.live.slots.get(index);
    if (slot instanceof DraftState) return slot.draft;
    const child = this.open(slot);
    if (child === undefined) return slot;
    this.slots = this.slots.set(index, child);
    return child.draft;
  }

  set(index: number, item: unknown): object {
    const slot = this.slotFor(item);
    const old = this.live.slots.get(index);
    this.advance((list, [part]) => list.set(index, part), [slot]);
    this.origins(this.base.size)?.replace(old, slot);
    return this.draft;
  }

  /** `index` and `count` are within the list. */
  splice(index: number, count: number, items: unknown[]): object {
    const slots = items.map((item) => this.slotFor(item));
    const before = this.slots;
    this.advance((list, parts) => {
      if (index === list.size && parts.length === 1) return list.push(parts[0]);
      const rest = list.splice(index, count);
      return parts.length === 0 ? rest : rest.insertAll(index, parts);
    }, slots);
    this.origins(this.base.size)?.splice(
      index,
      before.slice(index, index + count).toArray(),
      slots,
    );
    return this.draft;
  }

  move(from: number, to: number): object {
    this.advance((list) => list.move(from, to));
    this.origins(this.base.size)?.move(from, to);
    return this.draft;
  }

  /** Makes an edit after which no item counts as the one that moved. */
  rearrange(edit: (list: List) => List): object {
    this.advance(edit);
    this.origins(this.base.size)?.forget();
    return this.draft;
  }

  /** The list with a draft for each item. Costs O(n). */
  withDrafts(): List {
    this.slots = this.slots.map((slot) => this.opened(slot));
    return this.slots.map(draftIn);
  }

  /** Sorts by asking the drafts once, and then puts both lists in that order. */
  sort(keyOf: Test, order: ListOrder<unknown> | undefined): object {
    const drafts = this.live.withDrafts();
    const { slots } = this;
    const indexes = drafts
      .map((_, index) => index)
      .sortBy((index) => keyOf(drafts.get(index), index), order);
    if (this.slots !== slots) throw new TypeError('A list cannot change while it is sorted.');
    return this.rearrange((list) => list.map((_, index) => list.get(indexes.get(index)!)));
  }

  build(resolver: Resolver): List {
    const { base, version } = this;
    let result = version;
    version.kind.pair(version, this.slots, {
      both(index, _, __, child) {
        result = result.set(index as number, resolver.part(index, child));
        return true;
      },
    });
    return version !== base && base.kind.equals(base, result, isIdentical) ? base : result;
  }

  /** Makes an edit to both lists, which brings in these slots. */
  private advance(edit: (list: List, parts: unknown[]) => List, slots: unknown[] = []): void {
    const { version } = this.live;
    this.version = edit(version, slots.map(baseIn));
    const hasNoStates = this.slots === version && !slots.some((slot) => slot instanceof DraftState);
    this.slots = hasNoStates ? this.version : edit(this.slots, slots);
    this.markChanged();
  }
}

class ListDraft extends CollectionDraft<ListState> {
  get size(): number {
    return this[DRAFT].live.version.size;
  }

  get(index: number): unknown {
    return this[DRAFT].get(index);
  }

  at(index: number): unknown {
    return this.get(Number.isInteger(index) && index < 0 ? this.size + index : index);
  }

  first(): unknown {
    return this.get(0);
  }

  last(): unknown {
    return this.at(-1);
  }

  set(index: number, item: unknown): object {
    return this[DRAFT].set(index, item);
  }

  update(index: number, update: (old: unknown) => unknown): object {
    checkIndex(index, this.size);
    checkFunction(update);
    const old = this.get(index);
    return this.set(index, replacement(old, update(old), 'update'));
  }

  insert(index: number, ...items: unknown[]): object {
    return this.insertAll(index, items);
  }

  insertAll(index: number, items: Iterable<unknown>): object {
    checkGap(index, this.size);
    return this[DRAFT].splice(index, 0, [...iterable(items)]);
  }

  delete(index: number): object {
    checkIndex(index, this.size);
    return this[DRAFT].splice(index, 1, []);
  }

  move(from: number, to: number): object {
    return this[DRAFT].move(from, to);
  }

  splice(start: number, count?: number, ...items: unknown[]): object {
    const index = toIndex(start, this.size);
    return this[DRAFT].splice(
      index,
      spliceCount(count, this.size - index, arguments.length),
      items,
    );
  }

  push(...items: unknown[]): object {
    return this[DRAFT].splice(this.size, 0, items);
  }

  unshift(...items: unknown[]): object {
    return this[DRAFT].splice(0, 0, items);
  }

  pop(): object {
    return this.splice(-1, 1);
  }

  shift(): object {
    return this.splice(0, 1);
  }

  clear(): object {
    return this[DRAFT].rearrange((list) => list.clear());
  }

  reverse(): object {
    return this[DRAFT].rearrange((list) => list.reverse());
  }

  slice(start = 0, end?: number): List {
    const { version } = this[DRAFT].live;
    const first = toIndex(start, version.size);
    return version.slice(start, end).map((_, offset) => this.get(first + offset));
  }

  sort(order?: ListOrder<unknown>): object {
    return this[DRAFT].sort((item) => item, order);
  }

  sortBy(keyOf: Test, order?: ListOrder<unknown>): object {
    checkFunction(keyOf, 'keyOf');
    return this[DRAFT].sort(keyOf, order);
  }

  // A loop goes by index, as one over an array does, and so sees the edits that it makes.

  *keys(): Iterable<number> {
    for (let index = 0; index < this.size; index++) yield index;
  }

  *values(): Iterable<unknown> {
    for (const index of this.keys()) yield this.get(index);
  }

  *entries(): Iterable<[number, unknown]> {
    for (const index of this.keys()) yield [index, this.get(index)];
  }

  [Symbol.iterator](): Iterable<unknown> {
    return this.values();
  }

  forEach(callback: Test): void {
    checkFunction(callback);
    this.findIndex((item, index) => void callback(item, index));
  }

  findIndex(test: Test): number {
    checkFunction(test);
    // As in an array's own methods, items that the callback appends are not visited.
    for (let index = 0, end = this.size; index < Math.min(end, this.size); index++) {
      if (test(this.get(index), index)) return index;
    }
    return -1;
  }

  findLastIndex(test: Test): number {
    checkFunction(test);
    let index = this.size - 1;
    while (index >= 0 && !test(this.get(index), index)) index--;
    return index;
  }

  find(test: Test): unknown {
    return this.get(this.findIndex(test));
  }

  findLast(test: Test): unknown {
    return this.get(this.findLastIndex(test));
  }

  some(test: Test): boolean {
    return this.findIndex(test) >= 0;
  }

  every(test: Test): boolean {
    checkFunction(test);
    return !this.some((item, index) => !test(item, index));
  }
}

lend(ListDraft, ['indexOf', 'includes', 'join'], (state, name, args) =>
  call(state.current, name, args),
);
const wholes = ['reduce', 'filter', 'map', 'flatMap', 'concat', 'toArray', 'toDraft'];
lend(ListDraft, wholes, (state, name, args) => call(state.withDrafts(), name, args));
