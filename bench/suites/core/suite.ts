import { ENGINES, ratio, type Row, type Suite } from '../../harness/index.js';
import { HASHED_PEERS, adapters, type Adapter, type Maps } from '../../maps/adapter.js';
import { OBJECT_KEYS, PRIMITIVE_KEYS } from '../../maps/keys.js';
import { OPERATIONS, WRITES, mapCells } from '../../maps/operations.js';

const THREE = ['immutable', 'effect', 'hamt_plus'];

export default {
  title: 'Hash maps with one kind of key',
  about:
    '`ValueMap` with its default strategy, in a process that meets no other kind of key, as geometric means over get, insert, overwrite, delete, build and iterate at 8, 50, 1,000 and 100,000 entries. Primitive keys are integers, English words and UUIDs; object keys are `{ x, y }` and `[x, y]`.',
  engines: ENGINES,
  libraries: adapters('hashed', ['equimap', ...HASHED_PEERS]),
  keys: [...PRIMITIVE_KEYS, ...OBJECT_KEYS],
  cells: (adapter, job) => mapCells(adapter(job.keys), job),

  summary(results) {
    const all = { op: OPERATIONS };
    const primitive = { ...all, keys: PRIMITIVE_KEYS };
    const object = { ...all, keys: OBJECT_KEYS };
    const smallWrites = { keys: PRIMITIVE_KEYS, op: WRITES, size: [8, 50] };
    const memory = { op: 'memory', size: [1000, 100_000] };
    const lead = (...args: Parameters<typeof results.lead>) => ratio(results.lead(...args));
    return [
      ...results.commits.map((commit): Row => [
        `Against ${commit}, on get, insert, overwrite and delete`,
        lead(`equimap@${commit}`, { op: ['get', ...WRITES] }),
      ]),
      ['Against Immutable.js, primitive keys', lead('immutable', primitive)],
      ['Against Immutable.js, object keys', lead('immutable', object)],
      ['Against Effect, primitive keys', lead('effect', primitive)],
      ['Against Effect, object keys', lead('effect', object)],
      ['Against the fastest of Immutable.js, Effect and hamt_plus in each cell', lead(THREE, all)],
      ['The same, on writes of primitive keys at 8 and 50 entries', lead(THREE, smallWrites)],
      ['Against seedtactics, primitive keys', lead('seedtactics', primitive)],
      ['Against seedtactics, object keys', lead('seedtactics', object)],
      [
        'Memory as a share of Immutable.js’s, from 1,000 entries',
        ratio(1 / results.lead('immutable', memory)),
      ],
    ];
  },
} satisfies Suite<Adapter<Maps>>;
