import { ENGINES, ratio, type Suite } from '../../harness/index.js';
import type { Adapter, Maps } from '../../maps/adapter.js';
import { OPERATIONS, mapCells } from '../../maps/operations.js';

export default {
  title: 'Hash maps',
  about:
    'A real program has many kinds of key, so equimap is also timed after ten other strategies and shapes have run in its process.',
  engines: ENGINES,
  libraries: {
    equimap: './equimap.ts#afterOthers',
    'equimap-alone': '../../maps/libraries/equimap.ts#hashed',
  },
  keys: ['word', 'point'],
  cells: (adapter, job) => mapCells(adapter(job.keys), job, [50, 1000]),

  summary: (results) => [
    [
      'Speed after ten other strategies, against alone',
      ratio(results.lead('equimap-alone', { op: OPERATIONS })),
    ],
  ],
} satisfies Suite<Adapter<Maps>>;
