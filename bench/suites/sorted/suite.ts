import { ENGINES, ratio, type Suite } from '../../harness/index.js';
import { adapters, SORTED_PEERS, type Adapter, type Maps } from '../../maps/adapter.js';
import { OBJECT_KEYS, PRIMITIVE_KEYS } from '../../maps/keys.js';
import { OPERATIONS, mapCells } from '../../maps/operations.js';

export default {
  title: 'Sorted and ordered maps',
  about: '`SortedMap` runs all the cells of the hash maps.',
  engines: ENGINES,
  libraries: adapters('sorted', ['equimap', ...SORTED_PEERS]),
  keys: [...PRIMITIVE_KEYS, ...OBJECT_KEYS],
  cells: (adapter, job) => mapCells(adapter(job.keys), job),

  summary(results) {
    const lead = (keys: string[]) => ratio(results.lead(SORTED_PEERS, { op: OPERATIONS, keys }));
    return [
      [
        '`SortedMap` against the faster of sorted-btree and seedtactics in each cell',
        lead([...PRIMITIVE_KEYS, ...OBJECT_KEYS]),
      ],
      ['The same, primitive keys', lead(PRIMITIVE_KEYS)],
      ['The same, object keys', lead(OBJECT_KEYS)],
    ];
  },
} satisfies Suite<Adapter<Maps>>;
