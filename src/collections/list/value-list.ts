import { isObject } from '../../equiv/core/atoms.js';
import { checkFunction } from '../../equiv/core/errors.js';
import { ruleOf } from '../../equiv/core/publish.js';
import { keepable, undrafted } from '../../equiv/core/token.js';
import type { Strategy } from '../../equiv/core/types.js';
import { structuralRule } from '../../equiv/structural/default.js';
import { VIEW, type View } from '../../equiv/structural/kinds.js';
import { mapVector, vectorOf } from '../../vector/build.js';
import { moveItem, replaceRange, setItem, spliceVector } from '../../vector/edit.js';
import { popItem, pushItem, shiftItem, unshiftItem } from '../../vector/ends.js';
import { filterVector } from '../../vector/filter.js';
import { EMPTY_LEAF, sizeOf, type Vector } from '../../vector/node.js';
import { itemAt } from '../../vector/read.js';
import { concatVectors, sliceVector } from '../../vector/slice.js';
import { withDraft } from '../core/draft.js';
import { notConstructible } from '../core/keyed.js';
import { toIndex } from '../core/positions.js';
import { viewOfList } from './as-value.js';
import { changesNothing, checkGap, checkIndex, checkItems, checkSize } from './checks.js';
import { notAnIndex, spliceCount } from './checks.js';
import { ListWriter } from './draft.js';
import { LIST_KIND, type ListKind } from './kind.js';
import { ListReader, readVector } from './reader.js';
import { sortVector, type ListOrder } from './sort.js';

/**
 * A persistent list. No method changes it: each returns a version that shares all it can with this
 * one, or this one if nothing changed. Items are kept by reference, and lists compare by value.
 * @example ValueList.of('a', 'c').insert(1, 'b').move(0, 2).toArray() // ['b', 'c', 'a']
 */
export class ValueList<T> extends ListReader<T> {
  /** @internal */
  declare readonly root: Vector;
  declare readonly size: number;

  private constructor(root: Vector, size: number) {
    super();
    if (size === undefined) throw notConstructible(LIST_KIND.tag);
    this.size = size;
    this.root = root;
    Object.freeze(this);
  }

  /** The list with no items. Costs O(1). */
  static empty<T>(): ValueList<T> {
    return (empty ??= new ValueList<never>(EMPTY_LEAF, 0));
  }

  /** A list of the arguments. Costs O(n). */
  static of<T>(...items: T[]): ValueList<T> {
    return ValueList.from(items);
  }

  /** A list of an iterable's items. Given a list, it returns that list. Costs O(n). */
  static from<T>(items: Iterable<T>): ValueList<T> {
    if (items instanceof ValueList) return items;
    return ValueList.empty().withRoot(readVector(items));
  }

  /** Whether a value is a `ValueList`. A draft is none. Costs O(1). */
  static isValueList(value: unknown): value is ValueList<unknown> {
    return value instanceof ValueList;
  }

  get [Symbol.toStringTag](): 'ValueList' {
    return 'ValueList';
  }

  /** @internal */
  get kind(): ListKind {
    return LIST_KIND;
  }

  /** @internal */
  [VIEW](): View {
    return viewOfList(this);
  }

  /** @internal The version with these items, which is this one if the root is. */
  withRoot<U = T>(root: Vector): ValueList<U> {
    if (root === this.root) return this as ValueList<unknown> as ValueList<U>;
    const size = sizeOf(root);
    return size === 0 ? ValueList.empty() : new ValueList(root, size);
  }

  get(index: number): T | undefined {
    if (!Number.isInteger(index)) throw notAnIndex(index, this.size);
    return index >= 0 && index < this.size ? (itemAt(this.root, index) as T) : undefined;
  }

  /** Replaces the item at an index. Costs O(log n). */
  set(index: number, item: T): ValueList<T> {
    checkIndex(index, this.size);
    return this.withRoot(setItem(this.root, index, keepable(item)));
  }

  /** Replaces the item at an index with what `update` makes of it. Costs O(log n). */
  update(index: number, update: (old: T) => T): ValueList<T> {
    checkIndex(index, this.size);
    checkFunction(update);
    return this.set(index, update(itemAt(this.root, index) as T));
  }

  /** Inserts items so that the first has this index, which may be the size. Costs O(log n + k). */
  insert(index: number, ...items: T[]): ValueList<T> {
    checkGap(index, this.size);
    return this.withSplice(index, 0, items);
  }

  /** Like `insert`, for any number of items. Costs O(log n + k), and O(log n) for a list. */
  insertAll(index: number, items: Iterable<T>): ValueList<T> {
    checkGap(index, this.size);
    const part = readVector(items);
    checkSize(this.size + sizeOf(part));
    return this.withRoot(replaceRange(this.root, index, 0, part));
  }

  /** Removes the item at an index. Costs O(log n). */
  delete(index: number): ValueList<T> {
    checkIndex(index, this.size);
    return this.withRoot(spliceVector(this.root, index, 1, EMPTY_LEAF));
  }

  /**
   * Moves an item so that its index is `to`. Costs O(log n).
   * @example ValueList.of('a', 'b', 'c').move(0, 2) // b, c, a
   */
  move(from: number, to: number): ValueList<T> {
    checkIndex(from, this.size);
    checkIndex(to, this.size);
    return this.withRoot(moveItem(this.root, from, to));
  }

  /** Removes and inserts as an array's `toSpliced` does. Costs O(log n + k) for k new items. */
  splice(start: number, count?: number, ...items: T[]): ValueList<T> {
    const index = toIndex(start, this.size);
    return this.withSplice(index, spliceCount(count, this.size - index, arguments.length), items);
  }

  /** @internal `splice`, for arguments that are known to be in range. */
  withSplice(index: number, count: number, items: readonly T[]): ValueList<T> {
    if (changesNothing(this, index, count, items)) return this;
    return this.withRoot(
      spliceVector(this.root, index, count, checkItems(items, this.size - count)),
    );
  }

  /** Adds items at the end. Costs O(1) for each, and O(log n) once in a leaf's worth. */
  push(...items: T[]): ValueList<T> {
    if (items.length !== 1) return this.withSplice(this.size, 0, items);
    checkSize(this.size + 1);
    return new ValueList(pushItem(this.root, keepable(items[0])), this.size + 1);
  }

  /** Adds items at the front, in the order given. Costs as `push` does. */
  unshift(...items: T[]): ValueList<T> {
    if (items.length !== 1) return this.withSplice(0, 0, items);
    checkSize(this.size + 1);
    return new ValueList(unshiftItem(this.root, keepable(items[0])), this.size + 1);
  }

  /** Removes the last item, if there is one. Costs as `push` does. */
  pop(): ValueList<T> {
    return this.withRoot(popItem(this.root));
  }

  /** Removes the first item, if there is one. Costs as `push` does. */
  shift(): ValueList<T> {
    return this.withRoot(shiftItem(this.root));
  }

  /** The empty list. Costs O(1). */
  clear(): ValueList<T> {
    return this.withRoot(EMPTY_LEAF);
  }

  /** The items from `start` up to `end`, which count as in an array's `slice`. Costs O(log n). */
  slice(start = 0, end: number = this.size): ValueList<T> {
    const { root, size } = this;
    return this.withRoot(sliceVector(root, toIndex(start, size), toIndex(end, size)));
  }

  /** Adds the items of each iterable at the end. Costs O(log n) for a list, and else O(log n + k). */
  concat(...iterables: Iterable<T>[]): ValueList<T> {
    let { root } = this;
    for (let i = 0; i < iterables.length; i++) {
      const part = readVector(iterables[i]);
      checkSize(sizeOf(root) + sizeOf(part));
      root = concatVectors(root, part);
    }
    return this.withRoot(root);
  }

  /** The items from last to first. Costs O(n). */
  reverse(): ValueList<T> {
    const items = this.toArray();
    return this.withRoot(mapVector(this.root, () => items.pop()));
  }

  /** Sorts stably, by default in the order of `Eq.structural`: 2 comes before 10. Costs O(n log n). */
  sort(order?: ListOrder<T>): ValueList<T> {
    return this.withRoot(sortVector(this.root, order));
  }

  /**
   * Sorts stably by a key, which is asked for once for each item. Costs O(n log n).
   * @example cards.sortBy((card) => [card.due, card.title])
   */
  sortBy<S>(keyOf: (item: T, index: number) => S, order?: ListOrder<NoInfer<S>>): ValueList<T> {
    checkFunction(keyOf, 'keyOf');
    return this.withRoot(sortVector(this.root, order, keyOf));
  }

  /** Replaces each item. Where it gives items back as they were, they stay shared. Costs O(n). */
  map<U>(callback: (item: T, index: number) => U): ValueList<U> {
    checkFunction(callback);
    return this.withRoot(mapVector(this.root, (item, i) => keepable(callback(item as T, i))));
  }

  /** The items that pass `test`. If few are dropped, the rest stay shared. Costs O(n). */
  filter<U extends T>(test: (item: T, index: number) => item is U): ValueList<U>;
  filter(test: (item: T, index: number) => unknown): ValueList<T>;
  filter(test: (item: T, index: number) => unknown): ValueList<T> {
    checkFunction(test);
    return this.withRoot(filterVector(this.root, test as (item: unknown) => unknown));
  }

  /**
   * Replaces each item with the items of an array, a list or another iterable object. Any other
   * result, a string included, is one item. Costs O(n + k).
   */
  flatMap<U>(callback: (item: T, index: number) => U | (Iterable<U> & object)): ValueList<U> {
    checkFunction(callback);
    const items: unknown[] = [];
    this.forEach((item, index) => {
      const result = callback(item, index);
      if (!isObject(result) || !(Symbol.iterator in result)) items.push(result);
      else for (const part of result as Iterable<U>) items.push(part);
    });
    const isSame = changesNothing(this, 0, this.size, items);
    return this.withRoot(isSame ? this.root : vectorOf(checkItems(items, 0)));
  }

  /**
   * Whether `other` is a list of equal items in the same order. Items compare structurally, or by
   * `itemEquiv`. It skips what the two share at the same indexes.
   */
  equals(other: unknown, itemEquiv?: Strategy<T>): boolean {
    const rule = itemEquiv === undefined ? structuralRule : ruleOf(itemEquiv, 'itemEquiv');
    other = undrafted(other);
    return other instanceof ValueList && LIST_KIND.equals(this, other, (a, b) => rule.equals(a, b));
  }

  /**
   * Makes many changes on a draft, and returns one new version.
   * @example list.edit((draft) => { for (const row of rows) draft.push(row); })
   */
  edit(edit: (draft: ListDraft<T>) => unknown): ValueList<T> {
    return withDraft<ValueList<T>, ListDraft<T>>(this.toDraft(), edit);
  }

  /** A draft to change in place, until its `done()`. Costs O(1). */
  toDraft(): ListDraft<T> {
    return new ListDraft(this);
  }
}

let empty: ValueList<never> | undefined;

/**
 * A list that changes in place, for many changes that make one new version. Its methods take the
 * arguments of the list's. An iterator sees the draft as it was when the iterator was made.
 */
export class ListDraft<T> extends ListWriter<T, ValueList<T>> {}
