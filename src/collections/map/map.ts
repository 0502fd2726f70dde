import { checkFunction } from '../../equiv/core/errors.js';
import { ruleOf } from '../../equiv/core/publish.js';
import { keepable, undrafted } from '../../equiv/core/token.js';
import type { Branded, KeyLike, ReadonlyKey, Strategy } from '../../equiv/core/types.js';
import { structuralRule, tokenOf } from '../../equiv/structural/default.js';
import { VIEW, type View } from '../../equiv/structural/kinds.js';
import { CollectionRule, viewOfCollection } from '../core/as-value.js';
import {
  areAlike,
  build,
  emptyLike,
  filterEntries,
  freezeVersion,
  type KeyedKind,
  partitionEntries,
  transformEntries,
  applyEdit,
} from '../core/keyed.js';
import { withDraft } from '../core/draft.js';
import { editToDelete, editToModify, editToSet, editToUpdate } from '../core/edits.js';
import { MapDraft } from './draft.js';
import { MapReader } from './reader.js';
import { merge } from './merge.js';
import { readonlyView } from './readonly-view.js';
import { onTokens } from '../core/sealing.js';
import { writeAll, deleteAll } from '../core/transient.js';
import type { Columns } from '../core/kind.js';
import { duplicateKey, readEntries, strategyFor } from '../core/sources.js';
import type { Backend } from '../core/backend.js';

/**
 * What `ValueMap`, `SortedMap` and `OrderedMap` have in common. No method changes a map: each
 * returns a version that shares all it can with this one, or this one if nothing changed.
 */
export abstract class PersistentMap<K, V> extends MapReader<K, V> {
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
  abstract override readonly kind: KeyedKind<'map'>;

  /** @internal */
  abstract create(backend: Backend, root: unknown, size: number): this;

  /** @internal */
  [VIEW](): View {
    return viewOfCollection(this);
  }

  /** Sets the value for a key. If an equal key is present, that key stays. Costs O(log n). */
  set(key: KeyLike<K>, value: V): this {
    return applyEdit(this, editToSet(this.backend, key, value));
  }

  /** Removes a key if it is present. Costs O(log n). */
  delete(key: KeyLike<K>): this {
    return applyEdit(this, editToDelete(key));
  }

  /** An empty map with the same strategy. Costs O(1). */
  clear(): this {
    return emptyLike(this);
  }

  /** Sets a key's value from its old one, or from `undefined`. Costs one hash and one walk. */
  update(key: KeyLike<K>, update: (old: V | undefined) => V): this;
  /**
   * Sets a key's value from its old one, or from `fallback`. Costs one hash and one walk.
   * @example counts.update(word, 0, (count) => count + 1)
   */
  update(key: KeyLike<K>, fallback: V, update: (old: V) => V): this;
  update(key: unknown, second: unknown, third?: unknown): this {
    return applyEdit(this, editToUpdate(this.backend, key, second, third));
  }

  /**
   * Like `update`, but a result of `undefined` leaves the key absent. Costs one hash and one walk.
   * @example stock.modify(item, (count = 0) => (count > 1 ? count - 1 : undefined))
   */
  modify(key: KeyLike<K>, modify: (old: V | undefined) => V | undefined): this {
    return applyEdit(this, editToModify(this.backend, key, modify));
  }

  /** Sets many entries. The last value for a key wins. Costs O(log n) for each. */
  setAll(entries: Iterable<readonly [KeyLike<K>, V]>): this {
    return writeAll(this, readEntries(entries, this.backend.rule));
  }

  /** Removes many keys. Costs O(log n) for each. */
  deleteAll(keys: Iterable<KeyLike<K>>): this {
    return deleteAll(this, keys);
  }

  /**
   * The entries of both, under this map's strategy. Where both have a key, `resolve` gives the
   * value, or else theirs wins. Without `resolve`, it costs only what the two do not share.
   */
  merge(
    other: Iterable<readonly [KeyLike<K>, V]>,
    resolve?: (ours: V, theirs: V, key: ReadonlyKey<K>) => V,
  ): this {
    return merge(this, other, resolve);
  }

  /** The same keys with new values. Subtrees whose values stay are shared. Costs O(n). */
  mapValues<W>(callback: (value: V, key: ReadonlyKey<K>) => W): PersistentMap<K, W> {
    checkFunction(callback);
    const transform = onTokens(this.backend, (key, value) => keepable(callback(value, key)));
    return transformEntries(this, transform) as unknown as PersistentMap<K, W>;
  }

  /** The same values under new keys. Throws if two of them are equal. Costs O(n log n). */
  mapKeys<L>(callback: (key: ReadonlyKey<K>, value: V) => L, equiv?: never): PersistentMap<L, V> {
    const backend = this.backend.under(strategyFor(equiv));
    const columns: Columns = { tokens: [], values: [] };
    this.visit(callback, (key, value) => {
      columns.tokens.push(tokenOf(backend.rule, callback(key, value)));
      return columns.values.push(value) > 0;
    });
    return build(this.create(backend, backend.empty, 0), columns, (_, __, token) => {
      throw duplicateKey(token, 'Use groupBy to keep both values.');
    }) as unknown as PersistentMap<L, V>;
  }

  /** The entries that pass `test`. Subtrees that lose nothing are shared. Costs O(n). */
  filter(test: (value: V, key: ReadonlyKey<K>) => unknown): this {
    return filterEntries(this, test, (key, value) => test(value, key));
  }

  /** The entries that pass `test`, and those that do not. Costs O(n). */
  partition(test: (value: V, key: ReadonlyKey<K>) => unknown): [passed: this, failed: this] {
    return partitionEntries(this, test, (key, value) => test(value, key));
  }

  /**
   * Whether `other` is a map of this class and strategy with equal entries. Values compare
   * structurally, or by `valueEquiv`. Costs only what the two do not share.
   */
  equals(other: unknown, valueEquiv?: Strategy<V>): boolean {
    const values = valueEquiv === undefined ? structuralRule : ruleOf(valueEquiv, 'valueEquiv');
    other = undrafted(other);
    return areAlike(this, other) && new CollectionRule(values).equals(this, other);
  }

  /**
   * Makes many changes through a draft, which ends when `edit` returns. Costs what they do.
   * @example map.edit((draft) => rows.forEach((row) => draft.set(row.id, row)))
   */
  edit(edit: (draft: MapDraft<K, V, this>) => void): this {
    return withDraft(this.toDraft(), edit);
  }

  /** A draft of this map, to change in place and end with `done()`. Costs O(1). */
  toDraft(): MapDraft<K, V, this> {
    return new MapDraft(this);
  }

  /** A view for code that takes a `ReadonlyMap`. It looks keys up by value. Costs O(1). */
  asReadonlyMap(): ReadonlyMap<ReadonlyKey<K>, V> {
    return readonlyView(this);
  }

  /** @internal The root of the set of this map's keys. */
  keysRoot(): unknown {
    return this.backend.transform(this.root, () => undefined);
  }
}
