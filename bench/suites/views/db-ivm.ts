import {
  D2,
  filter,
  groupBy,
  groupByOperators,
  MultiSet,
  orderByWithFractionalIndex,
  output,
} from '@tanstack/db-ivm';
import { isLate, TOP, type Flight, type Load } from './dashboard.js';

type Row = [id: number, flight: Flight];

/** Applies a batch of output to a table. A change is a removal and an addition, in any order. */
export function applyTo<K, V>(table: Map<K, V>, batch: MultiSet<[K, V]>): void {
  const changes = batch.getInner();
  for (const [[key], count] of changes) if (count < 0) table.delete(key);
  for (const [[key, value], count] of changes) if (count > 0) table.set(key, value);
}

export default ((flights) => {
  const graph = new D2();
  const input = graph.newInput<Row>();
  const late = input.pipe(filter(([, flight]: Row) => isLate(flight)));

  const miles = new Map<string, number>();
  late.pipe(
    groupBy(([, flight]: Row) => ({ origin: flight.origin }), {
      miles: groupByOperators.sum(([, flight]: Row) => flight.distance),
    }),
    output((batch) =>
      applyTo(
        miles,
        batch.map(([, group]): [string, number] => [group.origin, group.miles]),
      ),
    ),
  );

  const top = new Map<number, [flight: Flight, position: string]>();
  let worst: number[] = [];
  late.pipe(
    orderByWithFractionalIndex<Row, number>((flight) => flight.delay, {
      comparator: (a, b) => b - a,
      limit: TOP,
    }),
    output((batch) => {
      applyTo(top, batch);
      const inOrder = [...top.values()].sort(([, a], [, b]) => (a < b ? -1 : 1));
      worst = inOrder.map(([flight]) => flight.delay);
    }),
  );
  graph.finalize();

  // It has no table of its own, and an edit has to retract the old row.
  const rows = [...flights];
  input.sendData(new MultiSet(rows.map((flight, id): [Row, number] => [[id, flight], 1])));
  graph.run();
  return {
    edit(id, flight) {
      input.sendData(
        new MultiSet<Row>([
          [[id, rows[id]], -1],
          [[id, flight], 1],
        ]),
      );
      rows[id] = flight;
      graph.run();
    },
    lateMiles: (origin) => miles.get(origin) ?? 0,
    worstDelays: () => worst,
  };
}) satisfies Load;
