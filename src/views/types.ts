import type { ValueMap } from '../collections/hashed/value-map.js';
import type { ValueSet } from '../collections/hashed/value-set.js';
import type { PersistentMap } from '../collections/map/map.js';
import type { OrderedMap } from '../collections/ordered/ordered-map.js';
import type { OrderedSet } from '../collections/ordered/ordered-set.js';
import type { PersistentSet } from '../collections/set/set.js';
import type { SortedMap } from '../collections/sorted/sorted-map.js';
import type { SortedSet } from '../collections/sorted/sorted-set.js';
import type { Equiv, KeyLike, Order, ReadonlyKey, Strategy } from '../equiv/core/types.js';

/** Any of the persistent maps and sets. */
export interface AnyMapOrSet {
  readonly size: number;
  readonly equiv: { readonly name: string };
  toDraft(): unknown;
}

/** The types of a collection's keys and values. A set reads as a map from each item to itself. */
export type EntryOf<C> = C extends
  ValueMap<infer K, infer V> | SortedMap<infer K, infer V> | OrderedMap<infer K, infer V>
  ? [K, V]
  : C extends ValueSet<infer T> | SortedSet<infer T> | OrderedSet<infer T>
    ? [T, ReadonlyKey<T>]
    : C extends PersistentMap<infer K, infer V>
      ? [K, V]
      : C extends PersistentSet<infer T>
        ? [T, ReadonlyKey<T>]
        : never;

/** The type of a map's keys or a set's items. */
export type KeyOf<C> = EntryOf<C>[0];

/** The type of a map's values or a set's items. */
export type ValueOf<C> = EntryOf<C>[1];

/** One of three types, as `C` is sorted, is not, or does not say. */
type ByFamily<C, Sorted, Hashed, Either> = C extends { readonly [Symbol.toStringTag]: infer Tag }
  ? Tag extends `Sorted${string}`
    ? Sorted
    : string extends Tag
      ? Either
      : Hashed
  : never;

/** A map with the keys of `C`: a sorted one if `C` is sorted, and otherwise a hashed one. */
export type MapLike<C, V = ValueOf<C>, K = KeyOf<C>> = ByFamily<
  C,
  SortedMap<K, V>,
  ValueMap<K, V>,
  PersistentMap<K, V>
>;

/** A set of the keys of `C`: a sorted one if `C` is sorted, and otherwise a hashed one. */
export type KeySetOf<C> = ByFamily<
  C,
  SortedSet<KeyOf<C>>,
  ValueSet<KeyOf<C>>,
  PersistentSet<KeyOf<C>>
>;

/** A function of one entry of `C`. Its result must depend on nothing else. */
export type EntryCallback<C, R> = (value: ValueOf<C>, key: ReadonlyKey<KeyOf<C>>) => R;

/** How `aggregate` and `rollUp` make one result of many entries. */
export interface Aggregation<C, A> {
  /** The result for one entry. */
  readonly of: EntryCallback<C, A>;
  /** Must be exactly associative and commutative, and must not change its arguments. */
  readonly combine: (a: A, b: A) => A;
  /** The result for no entries. */
  readonly empty: A;
}

/** A function of a state, which gives the same object for as long as its result does not change. */
export interface Derived<State, R> {
  (state: State): R;

  /**
   * A function of the whole result, called only when that changes. A result that is equal to the
   * last one, in its contents and their order or by `equiv`, stays the last one. Costs what
   * `callback` does.
   * @example byDate.select((sorted) => sorted.slice(0, 20))
   */
  select<T>(callback: (result: R) => T, equiv?: Strategy<T>): Derived<State, T>;
}

/** The results of some views, in their order. */
export type ResultsOf<Views extends readonly unknown[]> = {
  -readonly [I in keyof Views]: Views[I] extends (state: never) => infer R ? R : never;
};

/** The state that all of some views can read. */
export type StateOf<Views extends readonly unknown[]> = [Views[number]] extends [
  (state: infer State) => unknown,
]
  ? State
  : never;

/**
 * A key of `D`, or none. It takes anything while `D` is yet to be inferred, as it is when a named
 * function follows an inline selector.
 */
export type LinkTo<D> = [KeyOf<D>] extends [never] ? unknown : KeyLike<KeyOf<D>> | null | undefined;

/** A selector of a map or a set whose keys can be paired with those of `C`. */
export type Counterpart<State, C, D> = ((state: State) => D) &
  (KeyOf<D> extends KeyOf<C> ? unknown : KeyOf<C> extends KeyOf<D> ? unknown : never);

/**
 * A function from a state to a map or a set, from which further views can be chained. The costs
 * are for each entry that changed since the last call. The first call reads every entry.
 */
export interface View<State, C> extends Derived<State, C> {
  /** The entries that pass `test`. Costs O(log n). */
  filter<W extends ValueOf<C>>(
    test: (value: ValueOf<C>, key: ReadonlyKey<KeyOf<C>>) => value is W,
  ): View<State, MapLike<C, W>>;
  filter(test: EntryCallback<C, unknown>): View<State, MapLike<C>>;

  /**
   * The same keys with new values. A value that is equal to the last one, structurally or by
   * `valueEquiv`, stays the last one. Costs O(log n).
   */
  mapValues<W>(callback: EntryCallback<C, W>, valueEquiv?: Strategy<W>): View<State, MapLike<C, W>>;

  /** The entries in groups, none of which is empty. Costs O(log n). */
  groupBy<G>(keyOf: EntryCallback<C, G>, equiv?: Equiv<G>): View<State, ValueMap<G, MapLike<C>>>;

  /**
   * Like `groupBy`, with an entry under each of its keys. Costs O(log n) for each of those.
   * @example issues.indexBy((issue) => issue.labels)
   */
  indexBy<G>(
    keysOf: EntryCallback<C, Iterable<G> & object>,
    equiv?: Equiv<G>,
  ): View<State, ValueMap<G, MapLike<C>>>;

  /**
   * Runs a chain on every value, each of which is a map or a set. `chain` is called once, to
   * describe it. Costs what the chain does, in the groups that changed.
   * @example issues.groupBy((issue) => issue.status).each((group) => group.count())
   */
  each<R>(
    chain: ValueOf<C> extends AnyMapOrSet
      ? (group: View<State, ValueOf<C>>) => Derived<State, R>
      : never,
  ): View<State, MapLike<C, R>>;

  /**
   * The entries in the order of a sort key, with ties in the order of their own keys. Each is
   * under the pair of the two. Costs O(log n).
   * @example issues.sortBy((issue) => issue.votes, Eq.reverse(Eq.number))
   */
  sortBy<S>(
    sortKeyOf: EntryCallback<C, S>,
    order?: Order<S>,
  ): View<State, SortedMap<[S, KeyOf<C>], ValueOf<C>>>;

  /**
   * The same entries in the order of their keys, by `order` or else by their own strategy.
   * Costs O(log n).
   * @example byCity.sortByKey().select((sorted) => [...sorted.range({ prefix: 'San ' })])
   */
  sortByKey(order?: Order<KeyOf<C>>): View<State, SortedMap<KeyOf<C>, ValueOf<C>>>;

  /**
   * The first `count` entries of a sorted or an ordered collection. Costs O(log n), and for an
   * ordered one O(count).
   * @example issues.sortBy((issue) => -issue.votes).take(10)
   */
  take(
    count: C extends { readonly [Symbol.toStringTag]: `Value${string}` } ? never : number,
  ): View<State, C>;

  /**
   * Any number of entries for each one, each under the pair of the entry's key and its own label.
   * An equal value stays, as in `mapValues`. Costs O(log n) for each of an entry's pairs.
   * @example orders.flatMap((order) => order.lines.map((line) => [line.sku, line]))
   */
  flatMap<L, W>(
    pairsOf: EntryCallback<C, Iterable<readonly [L, W]>>,
  ): View<State, MapLike<C, W, [KeyOf<C>, L]>>;

  /**
   * Combines each entry with the value that `other` has for the key that `linkOf` gives. An equal
   * result stays, as in `mapValues`. Costs O(log n) for each entry that changed or whose match did.
   * @example issues.join(users, (issue) => issue.owner, (issue, user) => ({ issue, user }))
   */
  join<D extends AnyMapOrSet, R>(
    other: (state: State) => D,
    linkOf: EntryCallback<C, LinkTo<D>>,
    combine: (value: ValueOf<C>, match: ValueOf<D> | undefined, key: ReadonlyKey<KeyOf<C>>) => R,
    valueEquiv?: Strategy<R>,
  ): View<State, MapLike<C, R>>;

  /**
   * Like `join`, with any number of links for an entry. `matches` are in the order of the links,
   * less those that `other` lacks. Costs O(log n) for each link of an entry that changed or whose
   * match did.
   * @example issues.joinMany(labels, (issue) => issue.labelIds, (issue, all) => ({ issue, all }))
   */
  joinMany<D extends AnyMapOrSet, R>(
    other: (state: State) => D,
    linksOf: EntryCallback<C, Iterable<LinkTo<D>> & object>,
    combine: (value: ValueOf<C>, matches: ValueOf<D>[], key: ReadonlyKey<KeyOf<C>>) => R,
    valueEquiv?: Strategy<R>,
  ): View<State, MapLike<C, R>>;

  /**
   * The entries of both. A key in both has the value that `combine` gives, or else that of
   * `other`. The two must have the same strategy. Costs O(log n).
   * @example saved.union((state) => state.drafts)
   */
  union<D extends AnyMapOrSet, R = never>(
    other: Counterpart<State, C, D>,
    combine?: (ours: ValueOf<C>, theirs: ValueOf<D>, key: ReadonlyKey<KeyOf<C>>) => R,
  ): View<State, MapLike<C, ValueOf<C> | ValueOf<D> | R, KeyOf<C> | KeyOf<D>>>;

  /** The entries whose keys `other` has. The two must have the same strategy. Costs O(log n). */
  intersection<D extends AnyMapOrSet>(other: Counterpart<State, C, D>): View<State, MapLike<C>>;

  /** The entries whose keys `other` lacks. The two must have the same strategy. Costs O(log n). */
  difference<D extends AnyMapOrSet>(other: Counterpart<State, C, D>): View<State, MapLike<C>>;

  /**
   * For each entry of a tree, the aggregate of it and all below it. An entry whose parent is
   * missing is a root, and a cycle is an error. Costs O(log n) for each ancestor.
   * @example
   * files.rollUp((file) => file.folder, { of: (file) => file.size, combine: (a, b) => a + b, empty: 0 })
   */
  rollUp<A>(
    parentOf: EntryCallback<C, KeyLike<KeyOf<C>> | null | undefined>,
    aggregation: Aggregation<C, A>,
  ): View<State, MapLike<C, A>>;

  /** The keys as a set, which stays the same while only values change. Costs O(log n). */
  keys(): View<State, KeySetOf<C>>;

  /** The number of entries. Costs O(1). */
  count(): Derived<State, number>;

  /** The exact sum, rounded once, so that it never drifts. Costs O(log n). */
  sum(termOf: EntryCallback<C, number>): Derived<State, number>;

  /** The least result of `of`, by `Eq.structural` or `order`, if there is one. Costs O(log n). */
  min<T>(of: EntryCallback<C, T>, order?: Order<T>): Derived<State, T | undefined>;

  /** The greatest result of `of`, by `Eq.structural` or `order`, if there is one. Costs O(log n). */
  max<T>(of: EntryCallback<C, T>, order?: Order<T>): Derived<State, T | undefined>;

  /**
   * Combines the results for all entries. Costs O(log n) calls of `combine`.
   * @example files.aggregate({ of: (file) => file.flags, combine: (a, b) => a | b, empty: 0 })
   */
  aggregate<A>(aggregation: Aggregation<C, A>): Derived<State, A>;
}
