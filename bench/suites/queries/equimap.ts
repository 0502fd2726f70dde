import { ValueMap } from 'equimap';
import { combine, view } from 'equimap/views';
import { isArchived, type Flight, type Operator, type Queries } from './ledger.js';

type Table = ValueMap<number, Flight>;
type State = { archived: Table; current: Table; rates: ValueMap<string, number> };

const tableOf = (flights: readonly Flight[]): Table => ValueMap.from(flights.entries());
const airportsOf = (flight: Flight) => [flight.origin, flight.destination];
const add = (a: number, b: number) => a + b;

/** The view of one operator over `current`, whose ids `archived` has half of. */
function sizeAfter(operator: Operator): (state: State) => number {
  const flights = view((state: State) => state.current);
  const archived = view((state: State) => state.archived);
  const distanceOf = (flight: Flight) => flight.distance;
  switch (operator) {
    case 'union':
      return flights.union(archived, (ours) => ours).count();
    case 'intersection':
    case 'difference':
      return flights[operator](archived).count();
    case 'flatMap':
      return flights
        .flatMap((flight) => airportsOf(flight).map((code) => [code, flight.distance]))
        .count();
    case 'joinMany':
      return flights
        .joinMany(
          (state) => state.rates,
          airportsOf,
          (flight, rates) => flight.distance * rates.reduce(add),
        )
        .count();
    case 'rollUp':
      // Ten children to a parent, so a million rows are one level deeper than 100,000.
      return flights
        .rollUp((_, id) => Math.floor((id - 1) / 10), { of: distanceOf, combine: add, empty: 0 })
        .count();
    case 'sortByKey':
      return flights.sortByKey().count();
    case 'take':
      return flights.sortBy(distanceOf).take(20).count();
    case 'combine':
      return combine([flights.sum(distanceOf), flights.count()], (sum, count) => sum / count);
  }
}

export default {
  ledger(flights, rates) {
    const fees = view((state: State) => state.archived)
      .union((state) => state.current)
      .joinMany(
        (state) => state.rates,
        airportsOf,
        ({ origin, distance }, both) => ({ origin, fee: distance * both.reduce(add, 0) }),
      )
      .groupBy((charge) => charge.origin)
      .each((group) => group.sum((charge) => charge.fee));

    const [archived, current] = tableOf(flights).partition((_, id) => isArchived(id));
    let state: State = { archived, current, rates: ValueMap.from(rates) };
    return {
      edit(id, flight) {
        state = isArchived(id)
          ? { ...state, archived: state.archived.set(id, flight) }
          : { ...state, current: state.current.set(id, flight) };
      },
      feesFrom: (origin) => fees(state).getOr(origin, 0),
    };
  },

  probe(operator, flights, rates) {
    const read = sizeAfter(operator);
    const current = tableOf(flights);
    const archived = current.filter((_, id) => isArchived(id));
    let state: State = { archived, current, rates: ValueMap.from(rates) };
    read(state);
    return (id, flight) => read((state = { ...state, current: state.current.set(id, flight) }));
  },
} satisfies Queries;
