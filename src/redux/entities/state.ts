import { OrderedMap } from '../../collections/ordered/ordered-map.js';
import { describe } from '../../equiv/core/errors.js';
import type { Fields } from '../../equiv/core/fields.js';
import { isDraft, original } from '../../nested/drafts/produce.js';

export type Entities = OrderedMap<unknown, Fields>;

/** The map in an adapter's state, which is a draft if the state is one of `produce`. */
export function entitiesOf(state: unknown): Entities {
  const entities = (state as Fields | undefined)?.entities;
  const map = isDraft(entities) ? original(entities) : entities;
  if (OrderedMap.isOrderedMap(map)) return entities as Entities;
  throw new TypeError(
    `state.entities must be an OrderedMap, but it is ${describe(map)}. Start from ` +
      'getInitialState, and save the state with equimap/codec, as JSON turns a map into an array.',
  );
}
