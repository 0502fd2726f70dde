import { ENGINES, ratio, type Suite } from '../../harness/index.js';
import { adapters, type Adapter, type Maps } from '../../maps/adapter.js';
import { OPERATIONS, mapCells } from '../../maps/operations.js';

export default {
  title: 'Sorted and ordered maps',
  about: '`OrderedMap` runs the operations of the hash maps at 50 and 100,000 entries.',
  engines: ENGINES,
  libraries: adapters('ordered', ['equimap', 'immutable']),
  keys: ['word', 'point'],
  cells: (adapter, job) => mapCells(adapter(job.keys), job, [50, 100_000]),

  summary(results) {
    const lead = (keys: string) => ratio(results.lead('immutable', { op: OPERATIONS, keys }));
    return [
      ['`OrderedMap` against Immutable.js, words', lead('word')],
      ['`OrderedMap` against Immutable.js, `{ x, y }`', lead('point')],
    ];
  },
} satisfies Suite<Adapter<Maps>>;
