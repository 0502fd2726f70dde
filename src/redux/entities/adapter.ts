import { current as immerCurrent, isFluxStandardAction } from '@reduxjs/toolkit';
import { OrderedMap } from '../../collections/ordered/ordered-map.js';
import { checkFunction } from '../../equiv/core/errors.js';
import type { Fields } from '../../equiv/core/fields.js';
import { checkOptions } from '../../equiv/core/options.js';
import { isImmerDraft } from '../../equiv/core/token.js';
import { isDraft } from '../../nested/drafts/produce.js';
import { Resolution } from '../../nested/drafts/resolve.js';
import { selectorsFor } from './selectors.js';
import { entitiesOf } from './state.js';
import type { EntityAdapter, EntityAdapterOptions } from './types.js';
import { writesFor, type Table, type Write } from './writes.js';

/** A write as a function of any state: our draft, Immer's, or a plain one. */
function reducerFor(write: Write): (state: Fields, argument?: unknown) => Fields {
  return (state, argument) => {
    const payload = isFluxStandardAction(argument) ? argument.payload : argument;
    const before = entitiesOf(state);
    if (isDraft(before)) {
      write(before as unknown as Table, payload as never);
      return state;
    }
    // Immer takes its drafts out of its result, but would not find one inside the map.
    const plain = new Resolution(undefined, immerCurrent).resolve(payload);
    const entities = before.edit((table) => write(table, plain as never));
    if (entities === before) return state;
    return isImmerDraft(state) ? Object.assign(state, { entities }) : { ...state, entities };
  };
}

/**
 * Redux Toolkit's entity adapter on an `OrderedMap`, so that an id may be any key and a write costs
 * O(log n). The sorted order is a view that the selectors keep, and no part of the state.
 * @example createEntityAdapter({ selectId: ({ org, id }: Issue) => ({ org, id }) })
 */
export function createEntityAdapter<T, Id>(
  options: EntityAdapterOptions<T, Id> & { readonly selectId: (entity: T) => Id },
): EntityAdapter<T, Id>;
/** The same for entities whose id is their `id` field. */
export function createEntityAdapter<T extends { readonly id: unknown }>(
  options?: Omit<EntityAdapterOptions<T, T['id']>, 'selectId'>,
): EntityAdapter<T, T['id']>;
export function createEntityAdapter(options: EntityAdapterOptions<Fields, unknown> = {}): unknown {
  checkOptions(options, ['selectId', 'sortComparer', 'equiv'], 'createEntityAdapter');
  const { selectId = (entity) => entity.id, sortComparer = false, equiv } = options;
  checkFunction(selectId, '"selectId"');
  if (sortComparer !== false) checkFunction(sortComparer, '"sortComparer"');

  const empty = OrderedMap.empty<unknown, never>(equiv);
  const writes = Object.entries(writesFor(selectId, empty));
  const reducers = Object.fromEntries(writes.map(([name, write]) => [name, reducerFor(write)]));
  return {
    selectId,
    sortComparer,
    ...reducers,
    getInitialState: (extra?: object, entities: unknown = []) =>
      reducers.setAll({ entities: empty, ...extra }, entities),
    getSelectors(selectState = (state: unknown) => state) {
      checkFunction(selectState, 'The argument of getSelectors');
      return selectorsFor(selectState, sortComparer);
    },
  };
}
