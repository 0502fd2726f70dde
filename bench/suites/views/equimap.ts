import { ValueMap } from 'equimap';
import * as Eq from 'equimap/equiv';
import { view } from 'equimap/views';
import { isLate, TOP, type Flight, type Load } from './dashboard.js';

export default ((flights) => {
  const late = view((state: ValueMap<number, Flight>) => state).filter(isLate);
  const miles = late
    .groupBy((flight) => flight.origin)
    .each((group) => group.sum((flight) => flight.distance));
  const byDelay = late.sortBy((flight) => flight.delay, Eq.reverse(Eq.number));
  const worst = byDelay.select((sorted) => sorted.slice(0, TOP).map(([, flight]) => flight.delay));

  let state = ValueMap.from(flights.map((flight, id) => [id, flight] as const));
  return {
    edit: (id, flight) => void (state = state.set(id, flight)),
    lateMiles: (origin) => miles(state).getOr(origin, 0),
    worstDelays: () => worst(state),
  };
}) satisfies Load;
