import {
  concat,
  D2,
  groupBy,
  groupByOperators,
  join,
  map,
  MultiSet,
  output,
} from '@tanstack/db-ivm';
import { applyTo } from '../views/db-ivm.js';
import { isArchived, type Flight, type Queries } from './ledger.js';

type Row = [id: number, flight: Flight];
type Rate = [airport: string, rate: number];
type Charge = [airport: string, [row: Row | null, rate: number | null]];

export default {
  ledger(flights, rates) {
    const graph = new D2();
    const [archived, current] = [graph.newInput<Row>(), graph.newInput<Row>()];
    const rateInput = graph.newInput<Rate>();

    // The tables have no id in common, so this union need not look for any.
    const all = archived.pipe(concat(current));
    const linksTo = (end: 'origin' | 'destination') =>
      all.pipe(map((row: Row): [string, Row] => [row[1][end], row]));
    const fees = new Map<string, number>();
    linksTo('origin').pipe(
      concat(linksTo('destination')),
      join(rateInput, 'inner'),
      groupBy(([, [row]]: Charge) => ({ origin: row![1].origin }), {
        fees: groupByOperators.sum(([, [row, rate]]: Charge) => row![1].distance * rate!),
      }),
      output((batch) =>
        applyTo(
          fees,
          batch.map(([, group]): [string, number] => [group.origin, group.fees]),
        ),
      ),
    );
    graph.finalize();

    // It has no table of its own, and an edit has to retract the old row.
    const rows = flights.map((flight, id): Row => [id, flight]);
    const added = <T>(items: T[]) => new MultiSet(items.map((item): [T, number] => [item, 1]));
    rateInput.sendData(added([...rates]));
    archived.sendData(added(rows.filter(([id]) => isArchived(id))));
    current.sendData(added(rows.filter(([id]) => !isArchived(id))));
    graph.run();
    return {
      edit(id, flight) {
        const row: Row = [id, flight];
        (isArchived(id) ? archived : current).sendData(
          new MultiSet<Row>([
            [rows[id], -1],
            [row, 1],
          ]),
        );
        rows[id] = row;
        graph.run();
      },
      feesFrom: (origin) => fees.get(origin) ?? 0,
    };
  },
} satisfies Queries;
