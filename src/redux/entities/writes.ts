// What each of an adapter's reducers does to its table, by Redux Toolkit's rules.

import type { OrderedMap } from '../../collections/ordered/ordered-map.js';
import { isObject } from '../../equiv/core/atoms.js';
import { describe } from '../../equiv/core/errors.js';
import { fieldNames, type Fields } from '../../equiv/core/fields.js';
import type { Update } from './types.js';

/** A map that changes in place: the draft of `edit`, or that of `produce`. */
export type Table = ReturnType<OrderedMap<unknown, Fields>['toDraft']>;

export type Write = (table: Table, payload: never) => void;

type AnyUpdate = Update<Fields, unknown>;

function entitiesIn(source: unknown): Fields[] {
  if (!isObject(source)) {
    throw new TypeError(`Expected an array or a record of entities, but got ${describe(source)}.`);
  }
  const { values } = source as Fields;
  return typeof values === 'function' ? [...values.call(source)] : Object.values(source);
}

function checkUpdate(update: AnyUpdate): AnyUpdate {
  if (isObject(update) && update.id !== undefined && isObject(update.changes)) return update;
  throw new TypeError(
    `An update is { id, changes }, but this is ${describe(update)} without them.`,
  );
}

/** The entity itself if the changes change nothing. */
function withChanges(entity: Fields, changes: Fields): Fields {
  const isThere = (name: PropertyKey) => name in entity && Object.is(entity[name], changes[name]);
  return fieldNames(changes).every(isThere) ? entity : { ...entity, ...changes };
}

/** `empty` is a map under the strategy of the ids. */
export function writesFor(
  selectId: (entity: Fields) => unknown,
  empty: OrderedMap<unknown, never>,
) {
  function idOf(entity: Fields): unknown {
    if (!isObject(entity)) {
      throw new TypeError(`An entity must be an object, but this is ${describe(entity)}.`);
    }
    const id = selectId(entity);
    if (id !== undefined) return id;
    throw new TypeError(
      'The id of this entity is undefined. Give it an id field, or the adapter a selectId.',
    );
  }

  function addOne(table: Table, entity: Fields): void {
    const id = idOf(entity);
    if (!table.has(id)) table.set(id, entity);
  }

  function setOne(table: Table, entity: Fields): void {
    table.set(idOf(entity), entity);
  }

  function upsertOne(table: Table, entity: Fields): void {
    table.update(idOf(entity), (old) => (old === undefined ? entity : withChanges(old, entity)));
  }

  const forEach = (write: typeof addOne) => (table: Table, entities: unknown) => {
    for (const entity of entitiesIn(entities)) write(table, entity);
  };

  /** The updates to entities that are there, with all those to one entity merged. */
  function merged(table: Table, updates: readonly AnyUpdate[]): Iterable<[unknown, Fields]> {
    if (!Array.isArray(updates)) {
      throw new TypeError(`Expected an array of updates, but got ${describe(updates)}.`);
    }
    const present = updates.filter((update) => table.has(checkUpdate(update).id));
    if (present.length === 1) return [[present[0].id, present[0].changes]];
    return present.reduce<OrderedMap<unknown, Fields>>(
      (all, { id, changes }) => all.update(id, (earlier) => ({ ...earlier, ...changes })),
      empty,
    );
  }

  function updateMany(table: Table, updates: readonly AnyUpdate[]): void {
    let newIds: OrderedMap<unknown, unknown> = empty;
    let order: unknown[] | undefined;
    for (const [id, changes] of merged(table, updates)) {
      const entity = withChanges(table.get(id)!, changes);
      const newId = idOf(entity);
      if (!empty.equiv.equals(id, newId)) {
        order ??= [...table.keys()];
        newIds = newIds.set(id, newId);
        table.delete(id);
      }
      table.set(newId, entity);
    }
    if (order === undefined) return;
    // An entity keeps its place under its new id, and an ordered map only appends.
    const ids = order.map((id) => newIds.getOr(id, id)).filter((id) => table.has(id));
    const entries = ids.map((id) => [id, table.get(id)!] as const);
    table.clear().setAll(entries);
  }

  function removeMany(table: Table, ids: readonly unknown[] | { where: Fields }): void {
    if (Array.isArray(ids)) return void table.deleteAll(ids);
    const where = (ids as Fields | undefined)?.where;
    if (!isObject(where)) {
      throw new TypeError(`Expected an array of ids or { where }, but got ${describe(ids)}.`);
    }
    const fields = Object.entries(where);
    if (fields.length === 0) return;
    for (const [id, entity] of table) {
      if (fields.every(([name, value]) => entity[name] === value)) table.delete(id);
    }
  }

  return {
    addOne,
    addMany: forEach(addOne),
    setOne,
    setMany: forEach(setOne),
    setAll(table: Table, entities: unknown) {
      // Read first, as they may be the table's own.
      const all = entitiesIn(entities);
      forEach(setOne)(table.clear(), all);
    },
    updateOne: (table: Table, update: AnyUpdate) => updateMany(table, [update]),
    updateMany,
    upsertOne,
    upsertMany: forEach(upsertOne),
    removeOne: (table: Table, id: unknown) => void table.delete(id),
    removeMany,
    removeAll: (table: Table) => void table.clear(),
  } satisfies Record<string, Write>;
}
