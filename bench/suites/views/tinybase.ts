import { createQueries } from 'tinybase/queries';
import { createStore } from 'tinybase/store';
import { TOP, type Load } from './dashboard.js';

export default ((flights) => {
  const store = createStore().setTable('flights', Object.fromEntries(flights.entries()));
  const queries = createQueries(store)
    .setQueryDefinition('late', 'flights', ({ select, where }) => {
      select('delay');
      where((cell) => (cell('delay') as number) > 0);
    })
    .setQueryDefinition('miles', 'flights', ({ select, where, group }) => {
      select('origin');
      select('distance');
      where((cell) => (cell('delay') as number) > 0);
      group('distance', 'sum');
    });

  // A group's row has an id of its own, so the sums are copied to where an airport finds them.
  const miles = new Map<string, number>();
  const origins = new Map<string, string>();
  function copyGroup(id: string): void {
    const { origin, distance } = queries.getResultRow('miles', id);
    miles.delete(origins.get(id)!);
    if (origin === undefined) return void origins.delete(id);
    origins.set(id, origin as string);
    miles.set(origin as string, distance as number);
  }
  queries.getResultRowIds('miles').forEach(copyGroup);
  queries.addResultRowListener('miles', null, (_, __, id) => copyGroup(id));

  // As its React hook does: the listener has it sort only when the late flights have changed.
  let top = queries.getResultSortedRowIds('late', 'delay', true, 0, TOP);
  queries.addResultSortedRowIdsListener(
    'late',
    'delay',
    true,
    0,
    TOP,
    (...args) => (top = args[6]),
  );

  return {
    edit: (id, flight) => void store.setRow('flights', String(id), flight),
    lateMiles: (origin) => miles.get(origin) ?? 0,
    worstDelays: () => top.map((id) => queries.getResultCell('late', id, 'delay') as number),
  };
}) satisfies Load;
