import type { Branded, KeyLike, ReadonlyKey } from '../../equiv/core/types.js';
import { VIEW, type View } from '../../equiv/structural/kinds.js';
import { atoms } from '../../equiv/structural/list.js';
import type { Contents, Store } from './store.js';
import { CollectionRule, viewOfCollection } from './as-value.js';
import {
  areAlike,
  cleared,
  combined,
  edited,
  filtered,
  notConstructible,
  partitioned,
  written,
} from './collection.js';
import { deleting, setting, toggling } from './edits.js';
import { withAll, withoutAll } from './session.js';
import { SetDraft } from './set-draft.js';
import { operandFor, type SetOperand } from './set-like.js';
import { SetReader } from './set-reader.js';
import { filled, readItems, strategyFor } from './sources.js';

const stop = () => false;

function contains(store: Store, whole: Contents, part: Contents): boolean {
  return part.size <= whole.size && store.zip(whole.root, part.root, { right: stop });
}

/**
 * What `ValueSet`, `SortedSet` and `OrderedSet` have in common. No method changes a set: each
 * returns a version that shares all it can with this one, or this one if nothing changed.
 *
 * The methods named as in ES2025 go by this set's strategy. With a set of the same class and
 * strategy they cost only what the two do not share. Any other operand is filed first.
 */
export abstract class PersistentSet<T> extends SetReader<T> {
  /** @internal */
  declare readonly store: Store;
  /** @internal */
  declare readonly root: unknown;
  declare readonly size: number;

  protected constructor(store: unknown, root: unknown, size: number) {
    super();
    if (size === undefined) throw notConstructible(this);
    this.size = size;
    this.root = root;
    this.store = store as Store;
    // Frozen, with its contents in plain fields, is what state stores and assertions get on with.
    Object.freeze(this);
  }

  /** The strategy that the keys go by. */
  abstract readonly equiv: Branded;

  /** @internal */
  abstract create(store: Store, root: unknown, size: number): this;

  /** @internal */
  [VIEW](): View {
    return viewOfCollection(this);
  }

  /** Adds an item, unless an equal one is present. Costs O(log n). */
  add(item: KeyLike<T>): this {
    return written(this, setting(this.store, item, undefined));
  }

  /** Removes an item if it is present. Costs O(log n). */
  delete(item: KeyLike<T>): this {
    return written(this, deleting(item));
  }

  /** Removes an item if it is present, and adds it if not. Costs O(log n). */
  toggle(item: KeyLike<T>): this {
    return written(this, toggling(this.store, item));
  }

  /** Adds many items. Costs O(log n) for each. */
  addAll(items: Iterable<KeyLike<T>>): this {
    return withAll(this, readItems(items, this.store.rule));
  }

  /** Removes many items. Costs O(log n) for each. */
  deleteAll(items: Iterable<KeyLike<T>>): this {
    return withoutAll(this, items);
  }

  /** An empty set with the same strategy. Costs O(1). */
  clear(): this {
    return cleared(this);
  }

  /** The set of the callback's results. Costs O(n log n). */
  map<U>(callback: (item: ReadonlyKey<T>) => U, equiv?: never): PersistentSet<U> {
    const store = this.store.under(strategyFor(equiv));
    const items: U[] = [];
    this.visit(callback, (item) => items.push(callback(item)) > 0);
    return filled(this.create(store, store.empty, 0), items) as unknown as PersistentSet<U>;
  }

  /** The items that pass `test`. Subtrees that lose nothing are shared. Costs O(n). */
  filter(test: (item: ReadonlyKey<T>) => unknown): this {
    return filtered(this, test, (item) => test(item));
  }

  /** The items that pass `test`, and those that do not. Costs O(n). */
  partition(test: (item: ReadonlyKey<T>) => unknown): [passed: this, failed: this] {
    return partitioned(this, test, (item) => test(item));
  }

  /** The items of either. Where both have one, this set's stays. Costs what they do not share. */
  union(other: SetOperand<T>): this {
    return combined(this, operandFor(this, other), { left: true, both: true, right: true });
  }

  /** The items of this set that `other` has too. Costs what they do not share. */
  intersection(other: SetOperand<T>): this {
    return combined(this, operandFor(this, other), { left: false, both: true, right: false });
  }

  /** The items of this set that `other` lacks. Costs what they do not share. */
  difference(other: SetOperand<T>): this {
    return combined(this, operandFor(this, other), { left: true, both: false, right: false });
  }

  /** The items that only one of the two has. Costs what they do not share. */
  symmetricDifference(other: SetOperand<T>): this {
    return combined(this, operandFor(this, other), { left: true, both: false, right: true });
  }

  /** Whether `other` has every item of this set. Costs at most what they do not share. */
  isSubsetOf(other: SetOperand<T>): boolean {
    return contains(this.store, operandFor(this, other), this);
  }

  /** Whether this set has every item of `other`. Costs at most what they do not share. */
  isSupersetOf(other: SetOperand<T>): boolean {
    return contains(this.store, this, operandFor(this, other));
  }

  /** Whether the two have no item in common. Costs at most what they do not share. */
  isDisjointFrom(other: SetOperand<T>): boolean {
    const { root, size } = operandFor(this, other);
    return size === 0 || this.store.zip(this.root, root, { both: stop, stopAtShared: true });
  }

  /**
   * Whether `other` is a set of this class and strategy with equal items.
   * Costs only what the two do not share.
   */
  equals(other: unknown): boolean {
    return areAlike(this, other) && new CollectionRule(atoms).equals(this, other);
  }

  /** Makes many changes through a draft, which ends when `edit` returns. Costs what they do. */
  edit(edit: (draft: SetDraft<T, this>) => void): this {
    return edited(this.toDraft(), edit);
  }

  /** A draft of this set, to change in place and end with `done()`. Costs O(1). */
  toDraft(): SetDraft<T, this> {
    return new SetDraft(this);
  }
}
