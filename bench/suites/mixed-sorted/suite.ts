import { ENGINES, ratio, type Row, type Suite } from '../../harness/index.js';
import { adapters, SORTED_PEERS, type Adapter, type Maps } from '../../maps/adapter.js';
import { MIXED_OBJECT_KEYS, mixedCells } from '../../maps/mixed.js';
import { WRITES } from '../../maps/operations.js';

export default {
  title: 'Sorted maps in a mixed program',
  about:
    '`SortedMap` on the object keys of the mixed program, against the faster of sorted-btree and seedtactics in each cell. They get a comparison written by hand, and keep the caller’s key without copying it.',
  engines: ENGINES,
  libraries: {
    equimap: '../../maps/libraries/equimap-mixed.ts#sorted',
    'equimap-jit': '../../maps/libraries/equimap-jit.ts#sorted',
    'equimap-struct-jit': '../../maps/libraries/equimap-jit.ts#sortedStruct',
    ...adapters('sorted', SORTED_PEERS),
  },
  keys: MIXED_OBJECT_KEYS,
  cells: mixedCells,

  summary(results) {
    const rowsOf = (label: string, library: string): Row[] => [
      [`${label}, get`, ratio(results.lead(SORTED_PEERS, { op: 'get' }, library))],
      [`${label}, writes`, ratio(results.lead(SORTED_PEERS, { op: WRITES }, library))],
    ];
    return [
      ...rowsOf('The default strategy', 'equimap'),
      ...rowsOf('The same with generated code', 'equimap-jit'),
      ...rowsOf('`Eq.struct` or `Eq.tuple` with generated code', 'equimap-struct-jit'),
    ];
  },
} satisfies Suite<Adapter<Maps>>;
