import { undrafted } from '../../equiv/core/token.js';
import type { Branded, KeyLike, ReadonlyKey } from '../../equiv/core/types.js';
import { VIEW, type View } from '../../equiv/structural/kinds.js';
import { atoms } from '../../equiv/structural/list.js';
import type { Contents, Backend } from '../core/backend.js';
import { CollectionRule, viewOfCollection } from '../core/as-value.js';
import {
  areAlike,
  emptyLike,
  combine,
  filterEntries,
  freezeVersion,
  type KeyedKind,
  partitionEntries,
  applyEdit,
} from '../core/keyed.js';
import { withDraft } from '../core/draft.js';
import { editToDelete, editToSet, editToToggle } from '../core/edits.js';
import { writeAll, deleteAll } from '../core/transient.js';
import { SetDraft } from './draft.js';
import { operandFor, type SetOperand } from './set-like.js';
import { SetReader } from './reader.js';
import { fill, readItems, strategyFor } from '../core/sources.js';

const stop = () => false;

function contains(backend: Backend, whole: Contents, part: Contents): boolean {
  return part.size <= whole.size && backend.zip(whole.root, part.root, { right: stop });
}

/**
 * What `ValueSet`, `SortedSet` and `OrderedSet` have in common. No method changes a set: each
 * returns a version that shares all it can with this one, or this one if nothing changed.
 *
 * The methods named as in ES2025 go by this set's strategy. With a set of the same class and
 * strategy they cost only what the two do not share. Any other operand is first made into such a set.
 */
export abstract class PersistentSet<T> extends SetReader<T> {
  /** @internal */
  declare readonly backend: Backend;
  /** @internal */
  declare readonly root: unknown;
  declare readonly size: number;

  protected constructor(backend: unknown, root: unknown, size: number) {
    super();
    freezeVersion(this, backend, root, size);
  }

  /** The strategy that the keys go by. */
  abstract readonly equiv: Branded;

  /** @internal */
  abstract override readonly kind: KeyedKind<'set'>;

  /** @internal */
  abstract create(backend: Backend, root: unknown, size: number): this;

  /** @internal */
  [VIEW](): View {
    return viewOfCollection(this);
  }

  /** Adds an item, unless an equal one is present. Costs O(log n). */
  add(item: KeyLike<T>): this {
    return applyEdit(this, editToSet(this.backend, item, undefined));
  }

  /** Removes an item if it is present. Costs O(log n). */
  delete(item: KeyLike<T>): this {
    return applyEdit(this, editToDelete(item));
  }

  /** Removes an item if it is present, and adds it if not. Costs O(log n). */
  toggle(item: KeyLike<T>): this {
    return applyEdit(this, editToToggle(this.backend, item));
  }

  /** Adds many items. Costs O(log n) for each. */
  addAll(items: Iterable<KeyLike<T>>): this {
    return writeAll(this, readItems(items, this.backend.rule));
  }

  /** Removes many items. Costs O(log n) for each. */
  deleteAll(items: Iterable<KeyLike<T>>): this {
    return deleteAll(this, items);
  }

  /** An empty set with the same strategy. Costs O(1). */
  clear(): this {
    return emptyLike(this);
  }

  /** The set of the callback's results. Costs O(n log n). */
  map<U>(callback: (item: ReadonlyKey<T>) => U, equiv?: never): PersistentSet<U> {
    const backend = this.backend.under(strategyFor(equiv));
    const items: U[] = [];
    this.visit(callback, (item) => items.push(callback(item)) > 0);
    return fill(this.create(backend, backend.empty, 0), items) as unknown as PersistentSet<U>;
  }

  /** The items that pass `test`. Subtrees that lose nothing are shared. Costs O(n). */
  filter(test: (item: ReadonlyKey<T>) => unknown): this {
    return filterEntries(this, test, (item) => test(item));
  }

  /** The items that pass `test`, and those that do not. Costs O(n). */
  partition(test: (item: ReadonlyKey<T>) => unknown): [passed: this, failed: this] {
    return partitionEntries(this, test, (item) => test(item));
  }

  /** The items of either. Where both have one, this set's stays. Costs what they do not share. */
  union(other: SetOperand<T>): this {
    return combine(this, operandFor(this, other), { left: true, both: true, right: true });
  }

  /** The items of this set that `other` has too. Costs what they do not share. */
  intersection(other: SetOperand<T>): this {
    return combine(this, operandFor(this, other), { left: false, both: true, right: false });
  }

  /** The items of this set that `other` lacks. Costs what they do not share. */
  difference(other: SetOperand<T>): this {
    return combine(this, operandFor(this, other), { left: true, both: false, right: false });
  }

  /** The items that only one of the two has. Costs what they do not share. */
  symmetricDifference(other: SetOperand<T>): this {
    return combine(this, operandFor(this, other), { left: true, both: false, right: true });
  }

  /** Whether `other` has every item of this set. Costs at most what they do not share. */
  isSubsetOf(other: SetOperand<T>): boolean {
    return contains(this.backend, operandFor(this, other), this);
  }

  /** Whether this set has every item of `other`. Costs at most what they do not share. */
  isSupersetOf(other: SetOperand<T>): boolean {
    return contains(this.backend, this, operandFor(this, other));
  }

  /** Whether the two have no item in common. Costs at most what they do not share. */
  isDisjointFrom(other: SetOperand<T>): boolean {
    const { root, size } = operandFor(this, other);
    return size === 0 || this.backend.zip(this.root, root, { both: stop, stopAtShared: true });
  }

  /**
   * Whether `other` is a set of this class and strategy with equal items.
   * Costs only what the two do not share.
   */
  equals(other: unknown): boolean {
    other = undrafted(other);
    return areAlike(this, other) && new CollectionRule(atoms).equals(this, other);
  }

  /** Makes many changes through a draft, which ends when `edit` returns. Costs what they do. */
  edit(edit: (draft: SetDraft<T, this>) => void): this {
    return withDraft(this.toDraft(), edit);
  }

  /** A draft of this set, to change in place and end with `done()`. Costs O(1). */
  toDraft(): SetDraft<T, this> {
    return new SetDraft(this);
  }
}
