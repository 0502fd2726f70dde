import { checkFunction } from '../../equiv/core/errors.js';
import { keepable } from '../../equiv/core/token.js';
import { EMPTY_LEAF, type Vector } from '../../vector/node.js';
import { toIndex } from '../core/positions.js';
import { changesNothing, checkGap, checkIndex, checkItems } from './checks.js';
import { notAnIndex, spliceCount } from './checks.js';
import type { List, ListKind } from './kind.js';
import { ListReader } from './reader.js';
import type { ListOrder } from './sort.js';
import { ListTransient } from './transient.js';

/** @internal The list, with the changes that a draft has no quicker way to make. */
interface Origin<T> extends List {
  insertAll(index: number, items: Iterable<T>): List;
  move(from: number, to: number): List;
  clear(): List;
  reverse(): List;
  sort(order?: ListOrder<T>): List;
  sortBy<S>(keyOf: (item: T, index: number) => S, order?: ListOrder<S>): List;
}

/** The methods of `ListDraft`. `L` is the list that it makes. */
export class ListWriter<T, L> extends ListReader<T> {
  /** @internal */
  declare readonly origin: Origin<T>;
  /** @internal */
  declare readonly transient: ListTransient;

  /** @internal */
  constructor(origin: Origin<T>) {
    super();
    this.origin = origin;
    this.transient = new ListTransient(origin.root);
  }

  /** @internal */
  get kind(): ListKind {
    return this.origin.kind;
  }

  /** @internal */
  get root(): Vector {
    return this.transient.readable.commit();
  }

  get size(): number {
    return this.transient.readable.size;
  }

  get [Symbol.toStringTag](): 'ValueListDraft' {
    return 'ValueListDraft';
  }

  get(index: number): T | undefined {
    const editor = this.transient.readable;
    if (!Number.isInteger(index)) throw notAnIndex(index, editor.size);
    return index >= 0 && index < editor.size ? (editor.get(index) as T) : undefined;
  }

  /** Replaces the item at an index. Costs O(log n). */
  set(index: number, item: T): this {
    const editor = this.transient.writable;
    checkIndex(index, editor.size);
    editor.set(index, keepable(item));
    return this;
  }

  /** Replaces the item at an index with what `update` makes of it. Costs O(log n). */
  update(index: number, update: (old: T) => T): this {
    checkIndex(index, this.size);
    checkFunction(update);
    const item = this.transient.hold((editor) => update(editor.get(index) as T));
    return this.set(index, item);
  }

  /** Inserts items so that the first has this index, which may be the size. Costs O(log n + k). */
  insert(index: number, ...items: T[]): this {
    checkGap(index, this.size);
    return spliceDraft(this, index, 0, items);
  }

  /** Inserts any number of items, or none if one is refused. Costs O(log n + k). */
  insertAll(index: number, items: Iterable<T>): this {
    return this.advance((list) => list.insertAll(index, items));
  }

  /** Removes the item at an index. Costs O(log n). */
  delete(index: number): this {
    checkIndex(index, this.size);
    return spliceDraft(this, index, 1, EMPTY_LEAF);
  }

  /** Moves an item so that its index is `to`. Costs O(log n). */
  move(from: number, to: number): this {
    return this.advance((list) => list.move(from, to));
  }

  /** Removes and inserts as an array's `splice` does. Costs O(log n + k) for k new items. */
  splice(start: number, count?: number, ...items: T[]): this {
    const index = toIndex(start, this.size);
    return spliceDraft(this, index, spliceCount(count, this.size - index, arguments.length), items);
  }

  /** Adds items at the end. In a run of them, it costs O(1) for each. */
  push(...items: T[]): this {
    return spliceDraft(this, this.size, 0, items);
  }

  /** Adds items at the front, in the order given. Costs O(log n + k). */
  unshift(...items: T[]): this {
    return spliceDraft(this, 0, 0, items);
  }

  /** Removes the last item, if there is one. Costs O(log n). */
  pop(): this {
    return this.splice(-1, 1);
  }

  /** Removes the first item, if there is one. Costs O(log n). */
  shift(): this {
    return this.splice(0, 1);
  }

  /** Removes everything. Costs O(1). */
  clear(): this {
    return this.advance((list) => list.clear());
  }

  /** Puts the items from last to first. Costs O(n). */
  reverse(): this {
    return this.advance((list) => list.reverse());
  }

  /** Sorts stably, by default in the order of `Eq.structural`. Costs O(n log n). */
  sort(order?: ListOrder<T>): this {
    return this.advance((list) => list.sort(order));
  }

  /** Sorts stably by a key, which is asked for once for each item. Costs O(n log n). */
  sortBy<S>(keyOf: (item: T, index: number) => S, order?: ListOrder<NoInfer<S>>): this {
    return this.advance((list) => list.sortBy(keyOf, order));
  }

  /** Ends the draft and returns the new version, or the old one if nothing changed. */
  done(): L {
    const root = this.transient.writable.commit();
    this.transient.close();
    return this.origin.withRoot(root) as L;
  }

  /** @internal */
  advance(change: (list: Origin<T>) => List): this {
    this.transient.advance((root) => change(this.origin.withRoot(root) as Origin<T>).root);
    return this;
  }
}

function spliceDraft<D extends ListWriter<unknown, unknown>>(
  draft: D,
  index: number,
  count: number,
  items: readonly unknown[],
): D {
  const editor = draft.transient.writable;
  if (!changesNothing(editor, index, count, items)) {
    editor.splice(index, count, checkItems(items, editor.size - count));
  }
  return draft;
}
