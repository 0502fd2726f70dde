// Drafts of lists.

import { iterable } from '../../collections/core/sources.js';
import { checkIndex, spliceCount } from '../../collections/list/checks.js';
import type { ListOrder } from '../../collections/list/sort.js';
import type { ValueList } from '../../collections/list/value-list.js';
import { isIdentical } from '../../contracts.js';
import { checkFunction } from '../../equiv/core/errors.js';
import { DRAFT } from '../../equiv/core/token.js';
import { call, CollectionDraft, lend } from './object-draft.js';
import { baseIn, DraftState, draftIn, type Resolver } from './state.js';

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

  /** Makes an edit that brings in these items, and returns the draft. */
  advance(edit: (list: List, items: unknown[]) => List, items: unknown[] = []): object {
    const slots = items.map((item) => this.scope.adopt(item) ?? item);
    const { version } = this.live;
    this.version = edit(version, slots.map(baseIn));
    const hasNoStates = this.slots === version && !slots.some((slot) => slot instanceof DraftState);
    this.slots = hasNoStates ? this.version : edit(this.slots, slots);
    this.markChanged();
    return this.draft;
  }

  /** The list with a draft for each item. Costs O(n). */
  withDrafts(): List {
    this.slots = this.slots.map((slot) =>
      slot instanceof DraftState ? slot : (this.open(slot) ?? slot),
    );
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
    return this.advance((list) => list.map((_, index) => list.get(indexes.get(index)!)));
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
    return this[DRAFT].advance((list, [slot]) => list.set(index, slot), [item]);
  }

  update(index: number, update: (old: unknown) => unknown): object {
    checkIndex(index, this.size);
    checkFunction(update);
    return this.set(index, update(this.get(index)));
  }

  insert(index: number, ...items: unknown[]): object {
    return this.insertAll(index, items);
  }

  insertAll(index: number, items: Iterable<unknown>): object {
    return this[DRAFT].advance((list, slots) => list.insertAll(index, slots), [...iterable(items)]);
  }

  splice(start: number, count?: number, ...items: unknown[]): object {
    const removed = spliceCount(count, this.size, arguments.length);
    return this[DRAFT].advance((list, slots) => list.splice(start, removed, ...slots), items);
  }

  sort(order?: ListOrder<unknown>): object {
    return this[DRAFT].sort((item) => item, order);
  }

  sortBy(keyOf: Test, order?: ListOrder<unknown>): object {
    checkFunction(keyOf, 'keyOf');
    return this[DRAFT].sort(keyOf, order);
  }

  edit(edit: (draft: this) => void): this {
    checkFunction(edit);
    edit(this);
    return this;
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

lend(ListDraft, ['push', 'unshift'], (state, name, items) =>
  state.advance((list, slots) => call(list, name, slots) as List, items),
);
lend(ListDraft, ['delete', 'move', 'pop', 'shift', 'clear', 'reverse'], (state, name, args) =>
  state.advance((list) => call(list, name, args) as List),
);
lend(ListDraft, ['indexOf', 'includes', 'join'], (state, name, args) =>
  call(state.current, name, args),
);
const wholes = ['reduce', 'filter', 'map', 'flatMap', 'slice', 'concat', 'toArray', 'toDraft'];
lend(ListDraft, wholes, (state, name, args) => call(state.withDrafts(), name, args));
