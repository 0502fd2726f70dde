import type { OrderedMap } from '../../collections/ordered/ordered-map.js';
import type { Equiv, KeyLike, ReadonlyKey } from '../../equiv/core/types.js';

/** The part of a state that an adapter keeps: the entities by id, in the order of their arrival. */
export interface EntityState<T, Id> {
  entities: OrderedMap<Id, T>;
}

/** The options of `createEntityAdapter`. */
export interface EntityAdapterOptions<T, Id> {
  /** Gives an entity's id, which may be any key. By default it is the `id` field. */
  readonly selectId?: ((entity: T) => Id) | undefined;
  /** The order of the selectors' results. Entities that tie go by their ids. */
  readonly sortComparer?: ((a: T, b: T) => number) | false | undefined;
  /** What makes two ids equal. By default it is `Eq.structural`. */
  readonly equiv?: Equiv<NoInfer<Id>> | undefined;
}

/** The fields to change in the entity with this id. */
export interface Update<T, Id> {
  readonly id: KeyLike<Id>;
  readonly changes: Partial<T>;
}

/** An array, a collection or a record of entities. Of a map or a record, the values count. */
type Entities<T> = { values(): Iterable<T> } | Readonly<Record<string, T>>;

/** A state by what stays the same in Immer's draft type and in ours. */
interface HasEntities<Id> {
  readonly entities: { has(id: KeyLike<Id>): boolean; readonly size: number };
}

/**
 * Changes a draft in place, or returns a plain state updated. It takes its argument bare or as the
 * payload of an action, and so is also a case reducer.
 */
export interface EntityReducer<Id, Payload> {
  <State extends HasEntities<Id>>(state: State, payload: Payload): State;
  <State extends HasEntities<Id>>(state: State, action: { type: string; payload: Payload }): State;
}

/** What `getSelectors` gives. An array stays the same object for as long as its items do. */
export interface EntitySelectors<T, State, Id> {
  /** The ids in order. Costs O(n) after a change. */
  selectIds(state: State): ReadonlyKey<Id>[];
  /** The map of entities. Costs O(1). */
  selectEntities(state: State): OrderedMap<Id, T>;
  /** The entities in order. Costs O(n) after a change. */
  selectAll(state: State): T[];
  /** The number of entities. Costs O(1). */
  selectTotal(state: State): number;
  /** The entity with an id. Costs O(log n). */
  selectById(state: State, id: KeyLike<Id>): T | undefined;
  /** The entities with these ids, less the missing ones. Costs O(log n) for each. */
  selectByIds(state: State, ids: readonly KeyLike<Id>[]): T[];
  /** `selectAll(state).slice(start, end)`. Costs the page, and O(log n) for each changed entity. */
  selectPage(state: State, start: number, end: number): T[];
}

/** Reducers and selectors for a table of entities. A write costs O(log n) for each entity. */
export interface EntityAdapter<T, Id> {
  readonly selectId: (entity: T) => Id;
  readonly sortComparer: ((a: T, b: T) => number) | false;

  /** A state with these further fields, and these entities. */
  getInitialState(extra?: undefined, entities?: Entities<T>): EntityState<T, Id>;
  getInitialState<Extra extends object>(
    extra: Extra,
    entities?: Entities<T>,
  ): EntityState<T, Id> & Extra;

  /** Adds an entity, unless its id is taken. */
  readonly addOne: EntityReducer<Id, T>;
  /** Adds the entities whose ids are not taken. */
  readonly addMany: EntityReducer<Id, Entities<T>>;
  /** Adds an entity, or replaces the one with its id. */
  readonly setOne: EntityReducer<Id, T>;
  /** Adds or replaces each entity. */
  readonly setMany: EntityReducer<Id, Entities<T>>;
  /** Replaces all entities with these. */
  readonly setAll: EntityReducer<Id, Entities<T>>;
  /** Changes fields of an entity, if it is there. A change of its id costs O(n). */
  readonly updateOne: EntityReducer<Id, Update<T, Id>>;
  /** Changes fields of each entity that is there. Changes of ids cost O(n) together. */
  readonly updateMany: EntityReducer<Id, readonly Update<T, Id>[]>;
  /** Adds an entity, or copies its fields into the one with its id. */
  readonly upsertOne: EntityReducer<Id, T>;
  /** Adds or updates each entity. */
  readonly upsertMany: EntityReducer<Id, Entities<T>>;
  /** Removes the entity with an id, if it is there. */
  readonly removeOne: EntityReducer<Id, KeyLike<Id>>;
  /** Removes entities by their ids, or in O(n) those whose fields are `===` to all of `where`. */
  readonly removeMany: EntityReducer<Id, readonly KeyLike<Id>[] | { readonly where: Partial<T> }>;
  /** Removes all entities. */
  readonly removeAll: <State extends HasEntities<Id>>(state: State) => State;

  /** Selectors for the adapter's state, or for a state in which `selectState` finds it. */
  getSelectors(): EntitySelectors<T, EntityState<T, Id>, Id>;
  getSelectors<State>(
    selectState: (state: State) => EntityState<T, Id>,
  ): EntitySelectors<T, State, Id>;
}
